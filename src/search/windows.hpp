// A line of any length, cut into overlapping windows that can each be scanned as a whole text.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "support/utf8.hpp"

namespace borderline::detail {

// It answers for the matches that begin from `from` up to `to`, and shows enough around them to
// tell whether they are words.
struct Window {
  std::string_view text;
  std::uint64_t offset = 0;  // of the text, in its line
  std::size_t from = 0;
  std::size_t to = 0;
  bool ends_line = true;
  bool first_line = false;

  static Window whole(std::string_view line, bool first_line = false) {
    return {line, 0, 0, line.size(), true, first_line};
  }
  bool is_whole() const { return offset + from == 0 && ends_line; }
};

class Windows {
 public:
  // A match is at most `reach` bytes long. Each window moves on by `step` bytes and by more than
  // it overlaps, so no byte is scanned more than twice.
  Windows(std::size_t reach, std::size_t step)
      : margin_(reach + 2 * kEdge), full_size_(2 * margin_ + kEdge + step) {}

  void start_line(bool first_line) {
    buffer_.clear();
    offset_ = from_ = 0;
    first_line_ = first_line;
  }

  template <class Visit>
  void append(std::string_view piece, const Visit& visit) {
    while (buffer_.size() + piece.size() >= full_size_) {
      const std::size_t room = full_size_ - buffer_.size();
      buffer_ += piece.substr(0, room);
      piece.remove_prefix(room);
      show_unfinished(visit);
      const std::size_t done = full_size_ - margin_ - kEdge;
      buffer_.erase(0, done);
      offset_ += done;
      from_ = kEdge;
    }
    buffer_ += piece;
  }

  // Each end of a piece, which is all that append_barren() reads.
  std::size_t seam() const { return margin_ + kEdge; }

  // The inside of a piece, which can be judged without the rest of its line, and so on any thread.
  bool has_inside(std::string_view piece) const { return piece.size() > 2 * seam(); }
  Window inside(std::string_view piece) const {
    return {piece, 0, kEdge, piece.size() - margin_, false, false};
  }

  // As append(), for a piece whose inside holds no match.
  template <class Visit>
  void append_barren(std::string_view piece, const Visit& visit) {
    buffer_ += piece.substr(0, seam());
    show_unfinished(visit);
    offset_ += buffer_.size() + piece.size() - 2 * seam();
    buffer_ = piece.substr(piece.size() - seam());
    from_ = kEdge;
  }

  Window last() const { return {buffer_, offset_, from_, buffer_.size(), true, first_line_}; }

  static constexpr std::size_t kEdge = utf8::kLongestCharacter;

 private:
  template <class Visit>
  void show_unfinished(const Visit& visit) const {
    visit(Window{buffer_, offset_, from_, buffer_.size() - margin_, false, first_line_});
  }

  std::size_t margin_;
  std::size_t full_size_;
  std::string buffer_;
  std::uint64_t offset_ = 0;
  std::size_t from_ = 0;
  bool first_line_ = false;
};

}  // namespace borderline::detail
