// Seeded texts for the matchers' benchmarks.
#pragma once

#include <cmath>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace borderline::detail::bench {

// Far beyond a core's own caches, and sixteen times the longest pattern.
inline constexpr std::size_t kTextBytes = 16 << 20;

inline std::string random_word(std::mt19937_64& random, std::string_view letters,
                               std::size_t size) {
  std::string word(size, '\0');
  for (char& letter : word) letter = letters[random() % letters.size()];
  return word;
}

// Each letter about as often as English has it.
inline constexpr std::string_view kEnglishLetters =
    "eeeeeeeeeeeetttttttttaaaaaaaaooooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrr"
    "ddddllllcccuuummwwffggyyppbvkjxqz";

// Lines of made-up words, whose frequencies follow Zipf's law, with a number now and then.
inline std::string prose(std::size_t size) {
  constexpr std::size_t kVocabulary = 20'000;
  constexpr std::size_t kWordsPerNumber = 8;
  constexpr std::size_t kWordsPerLine = 14;
  std::mt19937_64 random(1);
  std::vector<std::string> words(kVocabulary);
  for (std::string& word : words) word = random_word(random, kEnglishLetters, 2 + random() % 8);

  std::uniform_real_distribution<double> exponent;
  std::string text;
  while (text.size() < size) {
    const auto rank = static_cast<std::size_t>(std::pow(kVocabulary, exponent(random)));
    text += random() % kWordsPerNumber == 0 ? std::to_string(random() % 100'000) : words[rank - 1];
    text += random() % kWordsPerLine == 0 ? '\n' : ' ';
  }
  text.resize(size);
  return text;
}

}  // namespace borderline::detail::bench
