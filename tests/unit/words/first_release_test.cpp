// Programs that were written against the first release must go on compiling and working. This file
// uses each public name of that release as such a program could, so never adapt it to a change.
#include <gtest/gtest.h>

#include "borderline/automaton.hpp"
#include "borderline/border_table.hpp"
#include "borderline/counting.hpp"
#include "borderline/pattern.hpp"
#include "borderline/periods.hpp"
#include "borderline/tables.hpp"
#include "borderline/validator.hpp"

namespace first_release {
namespace {

using namespace borderline;
using namespace std::string_view_literals;
using Table = std::vector<std::int32_t>;
using Values = std::vector<std::int64_t>;
using Sizes = std::vector<std::size_t>;

// Programs may have stored the enumerators as numbers.
template <class... Enum>
constexpr bool count_from_zero(Enum... values) {
  int next = 0;
  return ((static_cast<int>(values) == next++) && ...);
}
static_assert(count_from_zero(Case::kSensitive, Case::kIgnoreAscii));
static_assert(count_from_zero(Style::kPi, Style::kMp, Style::kNext, Style::kKmp, Style::kNextval,
                              Style::kZ));
static_assert(count_from_zero(Fault::Reason::kInvalid, Fault::Reason::kAlphabet));
static_assert(count_from_zero(Alignment::Outcome::kMismatch, Alignment::Outcome::kOccurrence,
                              Alignment::Outcome::kEndOfText));
static_assert(first_index(Style::kPi) == 1 && first_index(Style::kZ) == 0);
static_assert(Validator::kMaxEntries == 2'000'000'000 && Validator::kMaxListed == 64);
static_assert(kMaxCountedLength == 64 && kMaxListedLength == 1000);
static_assert(std::is_copy_assignable_v<Pattern> && std::is_nothrow_move_assignable_v<Stream> &&
              std::is_nothrow_move_constructible_v<Stream> &&
              std::is_nothrow_move_assignable_v<Validator> &&
              std::is_nothrow_move_constructible_v<Validator>);

TEST(FirstRelease, PatternsAndStreams) {
  std::vector<Occurrence> found;
  const auto note = [&](const Occurrence& occurrence) {
    const auto [offset, length, pattern] = occurrence;
    found.push_back({.offset = offset, .length = length, .pattern = pattern});
    return false;  // feed() ignores it
  };
  Stream one(Pattern("aba"));
  one.feed("ab", note);
  std::invoke(&Stream::feed, one, "aba", note);
  const std::vector list{"he"sv, "she"sv};
  Stream(Pattern::any_of(list, Case::kIgnoreAscii)).feed("SHE", note);
  EXPECT_EQ(found, (std::vector<Occurrence>{{0, 3, 0}, {2, 3, 0}, {0, 3, 1}, {1, 2, 0}}));
  EXPECT_THROW(Pattern("", Case::kSensitive), std::invalid_argument);
}

TEST(FirstRelease, TablesAndPeriods) {
  const Table table = border_table("abab"sv);
  EXPECT_EQ(table, (Table{-1, 0, 0, 1, 2}));
  EXPECT_EQ(border_table<std::int64_t>(Table{1, 1}, std::equal_to<>()), (Values{-1, 0, 1}));
  EXPECT_EQ(make_table("abaab"sv, Style::kNextval), (Table{0, 1, 0, 2, 1}));
  EXPECT_EQ(borders(table), (Sizes{2, 0}));
  EXPECT_EQ(periods(table), (Sizes{2, 4}));
  const auto [root, exponent] = primitive_root(table);
  EXPECT_EQ((Power{.root = root, .exponent = exponent}), (Power{2, 2}));
  EXPECT_EQ(non_primitive_prefixes(table), (std::vector<Power>{{2, 2}}));
}

TEST(FirstRelease, Validators) {
  EXPECT_TRUE(Validator().push(0));
  Validator validator(Style::kPi, 2);
  EXPECT_EQ(validator.push(Values{0, 0, 1}), 3);
  EXPECT_EQ(validator.witness(), "aba");
  const auto [fault, length, alphabet] = validator.verdict();
  const Verdict verdict{.fault = fault, .length = length, .alphabet = alphabet};
  EXPECT_TRUE(!verdict.fault && verdict.length == 3 && verdict.alphabet == 2);

  const auto [reason, index, value, expected, explanation] = validator.check(5).value_or(Fault());
  const Fault refusal{.reason = reason,
                      .index = index,
                      .value = value,
                      .expected = expected,
                      .explanation = explanation};
  EXPECT_TRUE(refusal.reason == Fault::Reason::kInvalid && refusal.index == 4 &&
              refusal.value == 5);
  EXPECT_EQ(refusal.expected, validator.next_values());
}

TEST(FirstRelease, CountingAndAutomata) {
  EXPECT_EQ(count_border_arrays(4), 9);
  const CountOptions binary{.max_alphabet = 2, .progress = [](std::uint64_t, double) {}};
  EXPECT_EQ(count_border_arrays(4, binary), 8);
  int listed = 0;
  list_border_arrays(4, [&](std::span<const std::int32_t>) { return ++listed < 3; });
  EXPECT_EQ(listed, 3);

  EXPECT_TRUE(automaton_dot(std::vector<std::string>{"a"}).starts_with("digraph"));
  const Alignment whole{
      .start = 0, .known = 0, .matched = 2, .outcome = Alignment::Outcome::kOccurrence, .shift = 2};
  EXPECT_EQ(trace("ab"sv, "ab"sv), std::vector{whole});
}

}  // namespace
}  // namespace first_release
