// One-line searches for a literal in bytes that are in memory, in place of memmem.
//
//   borderline::find("a haystack", "st")      ->  5
//   borderline::contains("a haystack", "pin") ->  false
//   borderline::count("aaaaa", "aa")          ->  2
//
// They allocate nothing, and take time linear in the text and the pattern, whatever those hold.
// They read BORDERLINE_ISA once, and throw std::invalid_argument only if it names an instruction
// set that this CPU lacks. For lists, ignoring case and streams, see pattern.hpp.
#pragma once

#include <cstddef>
#include <string_view>

namespace borderline {

namespace detail {
std::size_t find_bytes(std::string_view text, std::string_view pattern);
}  // namespace detail

// The offset of the first match, or std::string_view::npos. An empty pattern matches at 0.
inline std::size_t find(std::string_view text, std::string_view pattern) {
  return pattern.size() == 1 ? text.find(pattern.front()) : detail::find_bytes(text, pattern);
}

inline bool contains(std::string_view text, std::string_view pattern) {
  return find(text, pattern) != std::string_view::npos;
}

// The number of matches that do not overlap, taken from the left. An empty pattern matches before
// each byte and at the end.
std::size_t count(std::string_view text, std::string_view pattern);

}  // namespace borderline
