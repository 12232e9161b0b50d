// The one-line searches, on every kernel of this CPU, against std::string_view::find.
#include "borderline/find.hpp"

#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <random>
#include <string>

#include "borderline/pattern.hpp"
#include "match/two_way.hpp"
#include "unit/all_words.hpp"
#include "unit/words/sample_words.hpp"

namespace borderline::detail {
namespace {

std::size_t count_with_std(std::string_view text, std::string_view pattern) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(pattern, at)) != text.npos; at += pattern.size())
    ++count;
  return count;
}

class FindOnEveryKernel : public ::testing::TestWithParam<Isa> {
 protected:
  void check(std::string_view text, std::string_view pattern) const {
    const Kernels& kernels = kernels_for(GetParam());
    ASSERT_EQ(find_bytes(text, pattern, kernels), text.find(pattern)) << pattern;
    ASSERT_EQ(two_way_find(text, 0, pattern, kernels), text.find(pattern)) << pattern;
    ASSERT_EQ(count_bytes(text, pattern, kernels), count_with_std(text, pattern)) << pattern;
  }

  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::mt19937 random_{1};
};

TEST(Find, GivesTheDocumentedAnswers) {
  EXPECT_EQ(borderline::find("a haystack", "st"), 5);
  EXPECT_EQ(borderline::find("a haystack", "k"), 9);
  EXPECT_EQ(borderline::find({}, "k"), std::string_view::npos);
  EXPECT_EQ(borderline::find({}, {}), 0);
  EXPECT_TRUE(borderline::contains("a haystack", "hay"));
  EXPECT_FALSE(borderline::contains("a haystack", "pin"));
  EXPECT_EQ(borderline::count("aaaaa", "aa"), 2);
  EXPECT_EQ(borderline::count("abc", ""), 4);
  EXPECT_EQ(borderline::count({}, "a"), 0);
}

TEST_P(FindOnEveryKernel, AllShortWords) {
  const auto texts = testing::all_words("ab", 0, 10);
  for (const std::string& pattern : testing::all_words("ab", 1, 7)) {
    for (const std::string& text : texts) ASSERT_NO_FATAL_FAILURE(check(text, pattern)) << text;
  }
}

// Two-Way's shifts depend on the pattern's periods, so the texts are made of its own pieces.
TEST_P(FindOnEveryKernel, TextsMadeOfThePatternsPieces) {
  for (int round = 0; round < 4000; ++round) {
    std::string root(1 + below(7), '\0');
    for (char& letter : root) letter = "ab\xFF"[below(3)];
    std::string pattern = testing::repeated(root, 300).substr(0, 1 + below(round % 2 ? 20 : 300));
    if (below(2) == 0) pattern[below(pattern.size())] = 'b';
    std::string text;
    for (std::size_t pieces = below(60); pieces > 0; --pieces) {
      text += pattern.substr(below(2) * below(pattern.size()), 1 + below(pattern.size() + 1));
    }
    ASSERT_NO_FATAL_FAILURE(check(text, pattern)) << text;
  }
}

// These texts make the first attempt give up, and the probes be fitted.
TEST_P(FindOnEveryKernel, LongHostileTexts) {
  std::string coins(300'000, '\0');
  for (char& letter : coins) letter = "ab"[below(2)];
  for (const std::string& base : {testing::fibonacci_prefix(300'000), coins}) {
    for (const std::size_t length : {9, 40, 300, 3000}) {
      std::string pattern = base.substr(0, length);
      pattern[below(length)] ^= 'a' ^ 'b';
      std::string text = base;
      check(text, pattern);
      check(text.insert(200'000 + below(100'000), pattern), pattern);
    }
  }
}

// A long pattern lets the search step over text, which must not step over a match.
TEST_P(FindOnEveryKernel, LongPatternsAtEveryPlace) {
  for (const std::size_t length : {127, 128, 200, 500}) {
    std::string pattern(length, '\0');
    for (char& letter : pattern) letter = static_cast<char>('a' + below(26));
    const std::size_t size = 50'000 + below(length);
    for (std::size_t from_end = 0; from_end < 2 * length; ++from_end) {
      std::string text(size, '.');
      text.replace(size - length - from_end, length, pattern);
      ASSERT_EQ(find_bytes(text, pattern, kernels_for(GetParam())), size - length - from_end);
    }
    // The stepping begins somewhere in this range.
    std::string text(size, '.');
    for (std::size_t at = 0; at < 5000; text[at++] = '.') {
      text.replace(at, length, pattern);
      ASSERT_EQ(find_bytes(text, pattern, kernels_for(GetParam())), at);
    }
  }
}

// A lane's counter would overflow here if it were not emptied in time.
TEST_P(FindOnEveryKernel, CountsALongRunOfOneByte) {
  const std::string text(70'000, 'a');
  for (std::size_t skipped = 0; skipped < 300; ++skipped) {
    ASSERT_EQ(count_bytes(std::string_view(text).substr(skipped), "a", kernels_for(GetParam())),
              text.size() - skipped);
  }
}

// AddressSanitizer does not see masked loads, but the pages on both sides do.
TEST_P(FindOnEveryKernel, ReadsNothingOutsideTheText) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* const pages = mmap(nullptr, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(pages, MAP_FAILED);
  char* const bytes = static_cast<char*>(pages) + page;
  ASSERT_EQ(mprotect(bytes, page, PROT_READ | PROT_WRITE), 0);
  for (std::size_t i = 0; i < page; ++i) bytes[i] = "ab\0"[below(3)];
  const std::string_view all(bytes, page);
  for (std::size_t size = 0; size < 200; ++size) {
    for (std::size_t length = 1; length < 80; ++length) {
      for (const std::string_view text : {all.substr(0, size), all.substr(page - size)}) {
        ASSERT_NO_FATAL_FAILURE(check(text, all.substr(page - length)));
      }
    }
  }
  munmap(pages, 3 * page);
}

INSTANTIATE_TEST_SUITE_P(Cpu, FindOnEveryKernel, ::testing::ValuesIn(supported_isas()),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace borderline::detail
