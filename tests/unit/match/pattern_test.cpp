// The public interface.
#include "borderline/pattern.hpp"

#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>
#include <optional>
#include <random>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "unit/match/naive_matcher.hpp"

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

TEST(Stream, FeedIgnoresWhatItsCallbackReturns) {
  Stream stream{Pattern("a")};
  int calls = 0;
  stream.feed("aa", [&](const Occurrence&) { return ++calls < 0; });
  stream.feed("aa", [&](const Occurrence&) { return std::to_string(++calls); });
  EXPECT_EQ(calls, 4);
}

TEST(Stream, IsOverAfterAStopOrAnExceptionUntilItIsReset) {
  Stream stream{Pattern("aa")};
  EXPECT_FALSE(stream.scan("aaaa", [](const Occurrence&) { return false; }));
  EXPECT_FALSE(stream.scan("aa", [](const Occurrence&) { FAIL(); }));
  stream.reset();
  EXPECT_THROW(stream.feed("aaa", [](const Occurrence&) { throw std::range_error(""); }),
               std::range_error);
  EXPECT_FALSE(stream.finish([](const Occurrence&) { FAIL(); }));
  stream.reset();
  EXPECT_EQ(feed_all(std::move(stream), {"a", ".aa"}), (Occurrences{{2, 2, 0}}));
}

TEST(Stream, HoldsAMatchBackOnlyWhileALongerOneIsPossible) {
  const std::vector<std::string_view> list{"ab", "abcd"};
  Stream stream(Pattern::any_of(list), Matches::kNonOverlapping);
  Occurrences all;
  const auto keep = [&](const Occurrence& found) { all.push_back(found); };
  stream.feed("abc", keep);
  EXPECT_EQ(all, Occurrences{});
  stream.feed("d", keep);
  EXPECT_EQ(all, (Occurrences{{0, 4, 1}}));
  stream.feed("abc", keep);
  EXPECT_TRUE(stream.finish(keep));
  EXPECT_EQ(all, (Occurrences{{0, 4, 1}, {4, 2, 0}}));
}

bool stop_at_once(const Occurrence& /*found*/) { return false; }

TEST(Pattern, ScansWithAPlainFunction) {
  EXPECT_FALSE(Pattern("a").scan("banana", Matches::kAll, stop_at_once));
  EXPECT_TRUE(Pattern("x").scan("banana", Matches::kAll, &stop_at_once));
}

TEST(Pattern, IgnoresUnicodeCaseInTheCLocale) {
  const Pattern pattern("ΟΔΥΣΣΕΎΣ", Case::kIgnoreUnicode);
  EXPECT_EQ(pattern.find("ο Οδυσσεύς"), (Occurrence{3, 16, 0}));
  EXPECT_EQ(Pattern("ɐ", Case::kIgnoreUnicode).find("xⱯ"), (Occurrence{1, 3, 0}));
  EXPECT_FALSE(Pattern("ż", Case::kIgnoreAscii).contains("Ż"));
  EXPECT_FALSE(Pattern("i", Case::kIgnoreUnicode).contains("ıİ"));
  EXPECT_STREQ(std::setlocale(LC_CTYPE, nullptr), "C");
}

Occurrences as_occurrences(const testing::Found& found) {
  Occurrences all;
  for (const auto& [end, begin, index] : found) all.push_back({begin, end - begin, index});
  return all;
}

// Scans `text` whole, then stops a stream in the middle, resets it, and feeds it in pieces.
void check_scans(const Pattern& pattern, std::string_view text, Matches which,
                 const Occurrences& expected, std::size_t piece_size) {
  Occurrences all;
  const auto keep = [&](const Occurrence& found) { all.push_back(found); };
  ASSERT_TRUE(pattern.scan(text, which, keep));
  ASSERT_EQ(all, expected);

  std::size_t calls = 0;
  const auto stop_halfway = [&](const Occurrence&) { return ++calls <= expected.size() / 2; };
  ASSERT_EQ(pattern.scan(text, which, stop_halfway), expected.empty());
  ASSERT_EQ(calls, expected.empty() ? 0 : expected.size() / 2 + 1);

  Stream stream(pattern, which);
  calls = 0;
  stream.scan(text, stop_halfway);
  stream.reset();
  all.clear();
  for (std::size_t at = 0; at < text.size(); at += piece_size) {
    ASSERT_TRUE(stream.scan(std::string(text.substr(at, piece_size)), keep));
  }
  ASSERT_TRUE(stream.finish(keep));
  ASSERT_EQ(all, expected);
}

TEST(Pattern, AgreesWithTheNaiveMatcher) {
  const std::vector<std::vector<std::string>> alphabets{
      {"a", "b"}, {"a", "A", "b"}, {"ɐ", "Ɐ", "ⱥ", "Ⱥ", "a"}, {"ż", "Ż", "A"}};
  std::mt19937 random(1);
  for (int round = 0; round < 1500; ++round) {
    const std::vector<std::string>& letters = alphabets[random() % alphabets.size()];
    const auto word = [&](std::size_t length) {
      std::string spelt;
      while (length-- > 0) spelt += letters[random() % letters.size()];
      return spelt;
    };
    std::vector<std::string> list(random() % 3 == 0 ? 1 : 2 + random() % 5);
    for (std::string& pattern : list) pattern = word(1 + random() % (round % 2 == 0 ? 4 : 12));
    // The gap can put the matches across the pieces that a folding scanner is fed.
    std::string text(round % 8 == 0 ? 2000 + random() % 60 : 0, '.');
    for (std::size_t parts = random() % 30; parts > 0; --parts) {
      text += random() % 3 == 0 ? list[random() % list.size()] : word(random() % 5);
    }
    const auto letter_case = static_cast<Case>(random() % 3);
    const testing::Found all = testing::naive_search(
        text, list,
        {.ignore_case = letter_case != Case::kSensitive,
         .charset = letter_case == Case::kIgnoreUnicode ? Charset::kUtf8 : Charset::kAscii});
    const Occurrences picked = as_occurrences(testing::leftmost_longest(all));

    SCOPED_TRACE(::testing::PrintToString(list) + " in " + text);
    const Pattern pattern =
        Pattern::any_of(std::vector<std::string_view>(list.begin(), list.end()), letter_case);
    ASSERT_EQ(pattern.contains(text), !picked.empty());
    ASSERT_EQ(pattern.count(text), picked.size());
    ASSERT_EQ(pattern.find(text), picked.empty() ? std::nullopt : std::optional(picked.front()));
    const std::size_t piece_size = 1 + random() % 40;
    ASSERT_NO_FATAL_FAILURE(
        check_scans(pattern, text, Matches::kAll, as_occurrences(all), piece_size));
    ASSERT_NO_FATAL_FAILURE(
        check_scans(pattern, text, Matches::kNonOverlapping, picked, piece_size));
  }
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
