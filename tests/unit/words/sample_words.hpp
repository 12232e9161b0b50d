// Long words with many borders, for tests and benchmarks.
#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace borderline::detail::testing {

inline std::string repeated(std::string_view root, std::size_t exponent) {
  std::string word;
  while (exponent-- > 0) word += root;
  return word;
}

inline std::string fibonacci_prefix(std::size_t size) {
  std::string word = "ab";
  for (std::size_t previous = 1; word.size() < size;) {
    word.append(word, 0, std::exchange(previous, word.size()));
  }
  word.resize(size);
  return word;
}

// Two words of about `size` letters whose strict tables refute one guess after another, each time
// with a long stretch of the table to compare.
inline std::string late_surprise_word(std::size_t size) {
  return "aba" + repeated("cba", size / 3) + "ca";
}

inline std::string sliding_period_word(std::size_t size) {
  return repeated("aba", size / 12) + repeated("cba", size / 4);
}

}  // namespace borderline::detail::testing
