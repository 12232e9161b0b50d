// The public interface.
#include "borderline/pattern.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

namespace borderline::detail {
namespace {

using Occurrences = std::vector<Occurrence>;

Occurrences feed_all(Stream stream, const std::vector<std::string_view>& pieces) {
  Occurrences all;
  for (const std::string_view piece : pieces) {
    stream.feed(piece, [&](const Occurrence& found) { all.push_back(found); });
  }
  return all;
}

TEST(Stream, FindsOverlapsAcrossPiecesAndOutlivesItsPattern) {
  Stream stream{Pattern(std::string("aBa"), Case::kIgnoreAscii)};
  EXPECT_EQ(feed_all(std::move(stream), {"Ab", "", "abA"}), (Occurrences{{0, 3, 0}, {2, 3, 0}}));
}

TEST(Stream, FindsTheExampleOfAhoAndCorasick) {
  const std::vector<std::string_view> list{"he", "she", "his", "hers"};
  EXPECT_EQ(feed_all(Stream(Pattern::any_of(list)), {"ush", "ers"}),
            (Occurrences{{1, 3, 1}, {2, 2, 0}, {2, 4, 3}}));
}

TEST(Stream, CountsPastFourGibibytes) {
  const std::string filler(1 << 20, '.');
  std::vector<std::string_view> pieces(4097, filler);
  pieces.emplace_back("x");
  EXPECT_EQ(feed_all(Stream(Pattern("x")), pieces), (Occurrences{{4097ULL << 20, 1, 0}}));
}

TEST(Pattern, RefusesAnEmptyPatternButNotAnEmptyList) {
  EXPECT_THROW(Pattern(""), std::invalid_argument);
  EXPECT_EQ(feed_all(Stream(Pattern::any_of({})), {"text"}), Occurrences{});
}

TEST(Pattern, RefusesAnUnknownInstructionSet) {
  setenv("BORDERLINE_ISA", "abacus", 1);
  EXPECT_THROW(Pattern("x"), std::invalid_argument);
  unsetenv("BORDERLINE_ISA");
}

}  // namespace
}  // namespace borderline::detail
