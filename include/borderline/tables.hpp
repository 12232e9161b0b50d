// The tables of a word, in the conventions that books and libraries use. On "abaab":
//
//   style       first index   values
//   kPi         1              0  0  1 1 2      the longest border of each prefix
//   kPiMinus1   0             -1 -1  0 0 1      kPi minus 1: the index at which that border ends
//   kMp         0             -1  0  0 1 1 2    kPi, after a -1 for the empty prefix
//   kNext0      0             -1  0  0 1 1      kMp without its last value
//   kNext       1              0  1  1 2 2      kNext0 plus 1
//   kKmp        0             -1  0 -1 1 0 2    strict borders, then the border of the whole word
//   kNextval0   0             -1  0 -1 1 0      kKmp without its last value
//   kNextval    1              0  1  0 2 1      kNextval0 plus 1
//   kZ          0              5  0  1 2 0      the longest prefix that starts at each position
//
// A border of a prefix is strict if the letters that follow the two differ.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <vector>

#include "borderline/border_table.hpp"

namespace borderline {

enum class Style { kPi, kMp, kNext, kKmp, kNextval, kZ, kPiMinus1, kNext0, kNextval0 };

// The index that a style gives to its first value.
constexpr std::size_t first_index(Style style) {
  return style == Style::kPi || style == Style::kNext || style == Style::kNextval ? 1 : 0;
}

namespace detail {

// How a style differs from kMp, which has an entry for every prefix. kZ is not of this family.
struct Convention {
  bool strict = false;
  bool has_empty_prefix = true;
  bool has_whole_word = true;
  int offset = 0;  // added to every value and index
};

constexpr Convention convention_of(Style style) {
  switch (style) {
    case Style::kPi: return {.has_empty_prefix = false};
    case Style::kPiMinus1: return {.has_empty_prefix = false, .offset = -1};
    case Style::kNext0: return {.has_whole_word = false};
    case Style::kNext: return {.has_whole_word = false, .offset = 1};
    case Style::kKmp: return {.strict = true};
    case Style::kNextval0: return {.strict = true, .has_whole_word = false};
    case Style::kNextval: return {.strict = true, .has_whole_word = false, .offset = 1};
    default: return {};
  }
}

inline void make_strict(std::vector<std::int32_t>& border) {
  // A border that grows at the next letter is followed by the same letter as its prefix.
  for (std::size_t i = 1; i + 1 < border.size(); ++i) {
    if (border[i + 1] == border[i] + 1) border[i] = border[border[i]];
  }
}

template <class Word>
std::vector<std::int32_t> z_table(const Word& word) {
  const auto size = checked_size<std::int32_t>(word);
  const auto letters = std::ranges::begin(word);
  std::vector<std::int32_t> z(static_cast<std::size_t>(size), size);
  // [start, end) is the match that reaches furthest.
  for (std::int32_t i = 1, start = 0, end = 0; i < size; ++i) {
    std::int32_t length = i < end ? std::min(z[i - start], end - i) : 0;
    while (i + length < size && letters[length] == letters[i + length]) ++length;
    z[i] = length;
    if (i + length > end) {
      start = i;
      end = i + length;
    }
  }
  return z;
}

}  // namespace detail

// The table of a word whose letters can be compared with ==, in linear time.
// Throws std::length_error for a word of 2^31 letters or more.
template <std::ranges::random_access_range Word>
std::vector<std::int32_t> make_table(const Word& word, Style style) {
  if (style == Style::kZ) return detail::z_table(word);
  std::vector<std::int32_t> table = border_table(word);
  const detail::Convention convention = detail::convention_of(style);
  if (convention.strict) detail::make_strict(table);
  if (!convention.has_empty_prefix) table.erase(table.begin());
  if (!convention.has_whole_word) table.pop_back();
  for (std::int32_t& value : table) value += convention.offset;
  return table;
}

}  // namespace borderline
