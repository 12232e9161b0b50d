// The tables straight from their definitions, with no algorithm, and words to try them on.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "borderline/tables.hpp"

namespace borderline::detail::testing {

using Table = std::vector<std::int64_t>;

inline constexpr std::array kStyles{Style::kPi,       Style::kMp,      Style::kNext,
                                    Style::kKmp,      Style::kNextval, Style::kZ,
                                    Style::kPiMinus1, Style::kNext0,   Style::kNextval0};

// The longest border of the first `size` letters, or the longest strict one; -1 if there is none.
inline std::int64_t border_by_definition(std::string_view word, std::size_t size, bool strict) {
  for (std::size_t length = size; length-- > 0;) {
    if (strict && size < word.size() && word[length] == word[size]) continue;
    if (word.substr(0, size).ends_with(word.substr(0, length))) return length;
  }
  return -1;
}

inline Table table_by_definition(std::string_view word, Style style) {
  // Three styles are defined as another one, less 1.
  for (const auto& [lower, higher] :
       {std::pair(Style::kPiMinus1, Style::kPi), std::pair(Style::kNext0, Style::kNext),
        std::pair(Style::kNextval0, Style::kNextval)}) {
    if (style != lower) continue;
    Table table = table_by_definition(word, higher);
    for (std::int64_t& value : table) --value;
    return table;
  }
  const bool strict = style == Style::kKmp || style == Style::kNextval;
  const bool from_one = style == Style::kNext || style == Style::kNextval;
  const std::size_t end = word.size() + (from_one || style == Style::kZ ? 0 : 1);
  Table table;
  for (std::size_t i = style == Style::kPi ? 1 : 0; i < end; ++i) {
    table.push_back(style == Style::kZ
                        ? std::mismatch(word.begin() + i, word.end(), word.begin()).second -
                              word.begin()
                        : border_by_definition(word, i, strict) + (from_one ? 1 : 0));
  }
  return table;
}

inline Table table_of(std::string_view word, Style style) {
  const std::vector<std::int32_t> table = make_table(word, style);
  return {table.begin(), table.end()};
}

inline std::size_t letters_in(std::string word) {
  std::sort(word.begin(), word.end());
  return std::unique(word.begin(), word.end()) - word.begin();
}

}  // namespace borderline::detail::testing
