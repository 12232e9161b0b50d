// Long words with many borders, for tests and benchmarks.
#pragma once

#include <cstddef>
#include <random>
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

inline std::string random_binary_word(std::size_t size) {
  std::mt19937_64 random(1);
  std::string word(size, 'a');
  for (char& letter : word) letter = "ab"[random() & 1];
  return word;
}

// The border grows to the word's length, and the last letter makes it fall to 0.
inline std::string broken_run_word(std::size_t size) { return std::string(size - 1, 'a') + 'b'; }

// Each letter of the second run makes a long border fall back, and grow again.
inline std::string two_runs_word(std::size_t size) {
  return broken_run_word(size / 4) + std::string(size - size / 4, 'a');
}

// Random letters, and then their prefixes of random lengths: borders of all sizes fall to 0 or so.
inline std::string copied_prefixes_word(std::size_t size) {
  std::mt19937_64 random(2);
  std::string word = random_binary_word(size / 10);
  while (word.size() < size) word += word.substr(0, random() % (std::size_t{2} << random() % 15));
  word.resize(size);
  return word;
}

// Copies of its own prefixes, with a stray letter now and then: long borders that often break.
inline std::string self_similar_word(std::mt19937& random, std::size_t size) {
  std::string word = "a";
  while (word.size() < size) {
    word += repeated(word.substr(0, random() % word.size() + 1), random() % 3 + 1);
    if (random() % 2 == 0) word += static_cast<char>('a' + random() % 4);
  }
  return word.substr(0, size);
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
