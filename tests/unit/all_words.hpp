// Inputs for exhaustive tests.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace borderline::detail::testing {

// Every word over `letters` whose length is from `shortest` to `longest`, shorter ones first.
inline std::vector<std::string> all_words(std::string_view letters, std::size_t shortest,
                                          std::size_t longest) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; i < words.size() && words[i].size() < longest; ++i) {
    for (const char letter : letters) words.push_back(words[i] + letter);
  }
  std::erase_if(words, [&](const std::string& word) { return word.size() < shortest; });
  return words;
}

}  // namespace borderline::detail::testing
