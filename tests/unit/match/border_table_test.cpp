#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "borderline/border_table.hpp"

#include <gtest/gtest.h>

#include "unit/all_words.hpp"

namespace borderline::detail {
namespace {

std::size_t comparisons(const std::string& word) {
  std::size_t count = 0;
  border_table(word, [&](char a, char b) { return ++count, a == b; });
  return count;
}

TEST(BorderTable, FollowsTheDefinition) {
  for (const std::string& word : testing::all_words("abc", 0, 8)) {
    std::vector<std::int32_t> expected{-1};
    for (std::size_t size = 1; size <= word.size(); ++size) {
      std::size_t length = size - 1;
      while (word.compare(0, length, word, size - length, length) != 0) --length;
      expected.push_back(static_cast<std::int32_t>(length));
    }
    ASSERT_EQ(border_table(word), expected) << word;
  }
}

TEST(BorderTable, ComparesAtMostTwiceTheLengthLessThree) {
  for (const std::string& word : testing::all_words("abc", 2, 9)) {
    ASSERT_LE(comparisons(word), 2 * word.size() - 3) << word;
  }
  EXPECT_EQ(comparisons(std::string(999, 'a') + "b"), 1997U);
}

TEST(BorderTable, TakesAnyLetterType) {
  const std::vector<std::string> words{"to", "be", "or", "to", "be"};
  EXPECT_EQ(border_table(words), (std::vector<std::int32_t>{-1, 0, 0, 0, 1, 2}));
}

TEST(BorderTable, RefusesAWordTooLongForItsValues) {
  EXPECT_EQ(border_table<std::int8_t>(std::string(127, 'a')).back(), 126);
  EXPECT_THROW(border_table<std::int8_t>(std::string(128, 'a')), std::length_error);
}

}  // namespace
}  // namespace borderline::detail
