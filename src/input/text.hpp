// A run of input bytes that may be too long for memory.
#pragma once

#include "input/history.hpp"

namespace borderline::detail {

class Text {
 public:
  explicit Text(std::string_view bytes) : bytes_(bytes.data()), size_(bytes.size()) {}
  Text(History& history, std::uint64_t begin, std::uint64_t end)
      : history_(&history), begin_(begin), size_(end - begin) {}

  std::uint64_t size() const { return size_; }

  std::optional<std::string_view> in_memory() const {
    if (history_ != nullptr) return {};
    return std::string_view(bytes_, size_);
  }

  Text slice(std::uint64_t from, std::uint64_t to) const {
    if (history_ != nullptr) return {*history_, begin_ + from, begin_ + to};
    return Text({bytes_ + from, to - from});
  }

  // A piece is valid until any text of the same history is read.
  template <class Visit>
  void for_each_piece(const Visit& visit) const {
    if (history_ == nullptr) return visit(std::string_view(bytes_, size_));
    for (std::uint64_t done = 0; done < size_;) {
      const std::string_view piece = history_->from(begin_ + done).substr(0, size_ - done);
      done += piece.size();
      visit(piece);
    }
  }

  // For short texts.
  std::string copy() const {
    std::string whole;
    for_each_piece([&](std::string_view piece) { whole += piece; });
    return whole;
  }

 private:
  const char* bytes_ = nullptr;
  History* history_ = nullptr;
  std::uint64_t begin_ = 0;
  std::uint64_t size_;
};

}  // namespace borderline::detail
