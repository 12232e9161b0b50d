// Seeded expressions and texts over a few characters, so that they often match.
#pragma once

#include <cstdlib>
#include <initializer_list>
#include <random>
#include <string>

#include "regex/expression_set.hpp"

namespace borderline::detail::regex {

// For a longer run with other cases, set BORDERLINE_SEED and pass --gtest_repeat.
inline unsigned run_seed() {
  const char* first = std::getenv("BORDERLINE_SEED");
  static unsigned runs = 0;
  return first == nullptr ? 1 : static_cast<unsigned>(std::stoul(first)) + runs++;
}

class RandomExpressions {
 public:
  explicit RandomExpressions(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t limit) { return random_() % limit; }

  MatchRules rules() {
    using Extent = MatchRules::Extent;
    return {.extent = pick({Extent::kAnywhere, Extent::kAnywhere, Extent::kAnywhere,
                            Extent::kAnywhere, Extent::kWord, Extent::kLine}),
            .ignore_case = below(3) == 0,
            .charset = pick({Charset::kAscii, Charset::kUtf8}),
            .windows_text = below(2) == 0};
  }

  // Extended or Perl syntax. A back-reference may lack its group.
  std::string expression(Dialect dialect, int depth = 2) {
    std::string text;
    for (std::size_t parts = 1 + below(4); parts > 0; --parts) text += part(dialect, depth);
    return below(4) == 0 ? text + "|" + expression(dialect, depth - 1) : text;
  }

  std::string lines(std::size_t count) {
    std::string text;
    for (; count > 0; --count) {
      const bool plain = below(3) != 0;
      for (std::size_t size = below(below(8) == 0 ? 90 : 9); size > 0; --size) {
        text += plain || below(3) != 0
                    ? pick({"a", "a", "b", "b", "k", "A", "1", " ", "-"})
                    : pick({"é", "É", "я", "Я", "€", "\u212A", "\xC3", "\xA9", "\r", "_"});
      }
      text += below(10) == 0 ? "\r\n" : "\n";
    }
    return text;
  }

 private:
  template <class T>
  T pick(std::initializer_list<T> options) {
    return options.begin()[below(options.size())];
  }

  std::string part(Dialect dialect, int depth) {
    const bool perl = dialect == Dialect::kPerl;
    if (below(9) == 0) {
      return perl ? pick({"^", "$", "\\b", "\\B", "\\K", "(?i)", "(?-i)", "(?<=a)", "(?<=ab|k)",
                          "(?<!b)", "(?=b)", "(?=a+1)", "(?!a)", "\\Qa-\\E", "\\1"})
                  : pick({"^", "$", "\\b", "\\B", "\\<", "\\>", "\\1"});
    }
    std::string atom;
    if (depth > 0 && below(4) == 0) {
      atom = perl ? pick({"(", "(", "(?:", "(?i:", "(?>", "(?="}) : "(";
      atom += expression(dialect, depth - 1) + ")";
    } else if (below(3) == 0) {
      atom =
          pick({".", "[ab]", "[^a]", "[a-k]", "\\w", "\\W", "\\s", "[[:upper:]]", "[éя]", "[b€]"});
    } else {
      atom = pick({"a", "a", "a", "b", "b", "b", "k", "A", "1", " ", "-", "é", "Я"});
    }
    if (below(3) != 0) return atom;
    atom += pick({"?", "?", "*", "+", "+", "{2}", "{0,2}", "{1,3}", "{2,}", "{1,9}"});
    return perl && below(4) == 0 ? atom + pick({"?", "+"}) : atom;
  }

  std::mt19937 random_;
};

}  // namespace borderline::detail::regex
