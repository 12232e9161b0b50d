// Keeps text from being read as shell code.
#pragma once

#include <string>
#include <string_view>

namespace borderline::detail::cli {

inline std::string backslashed(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char letter : text) {
    if (special.find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

// One word for bash or zsh.
inline std::string sh_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

inline std::string fish_word(std::string_view text) { return "'" + backslashed(text, "\\'") + "'"; }

}  // namespace borderline::detail::cli
