// Word edges in linear time. RE2 has no \< or \>, and its \b knows only ASCII. So each character is
// copied between two frame bytes: underscores if it belongs to a word, and newlines if not. Between
// two frames, RE2's \b and its ^ and $ for many lines then tell what lies on either side.
#pragma once

#include <string>
#include <string_view>

#include "match/charset.hpp"

namespace borderline::detail::regex {

inline constexpr char kWordFrame = '_';
inline constexpr char kOtherFrame = '\n';

// The copy is UTF-8. A byte that is not ASCII, or that looks like a frame, becomes a surrogate,
// since no text has those.
constexpr char32_t framed_code(unsigned char byte) {
  constexpr char32_t kFirstStandIn = 0xDC00;
  return byte >= 0x80 || byte == kWordFrame || byte == kOtherFrame ? kFirstStandIn + byte : byte;
}

class FramedLine {
 public:
  // The same place in the line and in the copy. Moving one costs as much as the distance.
  struct Place {
    std::size_t in_line = 0;
    std::size_t in_copy = 0;
  };

  void assign(std::string_view line, Charset charset);
  std::string_view copy() const { return copy_; }

  // Moves forwards to the first edge of a character where `side` is at least `offset`.
  void advance(Place& place, std::size_t Place::*side, std::size_t offset) const;

 private:
  std::string copy_;
};

}  // namespace borderline::detail::regex
