// BABA in real time: its packed table, its jumps against the paper's walk, and its count of steps.
#include "words/baba.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <utility>

#include "unit/words/definitions.hpp"
#include "unit/words/sample_words.hpp"
#include "words/chunked_array.hpp"
#include "words/packed_borders.hpp"

namespace borderline::detail::testing {
namespace {

// A step is one entry of f that is read or written.
struct CountingTable : PackedBorders {
  static inline std::size_t steps = 0;

  Length operator[](Length i) const {
    ++steps;
    return PackedBorders::operator[](i);
  }

  void append(std::span<const Length> values, int offset) {
    steps += values.size();
    PackedBorders::append(values, offset);
  }
};

std::size_t steps_since_last_asked() { return std::exchange(CountingTable::steps, 0); }

// Its prefixes have borders of many different periods: "a", "aba", "abacaba"...
std::string ruler_word(std::size_t size) {
  std::string word = "a";
  for (char letter = 'b'; word.size() < size; ++letter) word += letter + word;
  return word.substr(0, size);
}

TEST(Baba, TakesLogarithmicStepsForAnyEntryAndLinearStepsInAll) {
  for (const auto make : {broken_run_word, two_runs_word, fibonacci_prefix, ruler_word,
                          sliding_period_word, copied_prefixes_word}) {
    for (const std::size_t size : {1U << 8, 1U << 16}) {
      const Table table = table_of(make(size), Style::kPi);
      Baba<CountingTable> baba(64);
      std::size_t worst = 0;
      std::size_t total = 0;
      for (const Length& value : table) {
        // The entries that did not come count too: 0 and 1 have the longest walks.
        steps_since_last_asked();
        baba.is_valid(1);
        worst = std::max(worst, steps_since_last_asked());
        baba.has_letter_for_zero();
        worst = std::max(worst, steps_since_last_asked());
        ASSERT_EQ(baba.push({&value, 1}, 0), 1U);
        total += CountingTable::steps;
        worst = std::max(worst, steps_since_last_asked());
      }
      // A walk reads two entries at each border, and the next border is at most 2/3 as long.
      EXPECT_LE(worst, 2 * std::log(size) / std::log(1.5) + 4) << size;
      EXPECT_GE(worst, 4U);
      EXPECT_LE(total, 3 * size);
    }
  }
}

TEST(Baba, JumpsToWhereThePapersWalkStops) {
  std::mt19937 random(5);
  for (int round = 0; round < 60; ++round) {
    const Table f = table_of(self_similar_word(random, 300), Style::kMp);
    Baba<PackedBorders> baba(64);
    std::vector<std::size_t> k{0};
    for (std::size_t i = 1; i < f.size(); ++i) {
      Table valid;
      for (Length value = f[i - 1] + 1; value > 0; --value) {
        Length j = f[i - 1];
        Length from = 0;
        while (j + 1 > value && f[j + 1] != value) from = std::exchange(j, f[j]);
        ASSERT_EQ(baba.walk_down_to(value).j, j);
        ASSERT_TRUE(j + 1 >= value || baba.walk_down_to(value).from == from);
        if (j + 1 == value) valid.push_back(value);
      }
      valid.push_back(0);
      ASSERT_EQ(baba.next_values(), valid);
      ASSERT_EQ(baba.letters_after(f[i - 1]), k[f[i - 1] + 1]);
      k.push_back(k[f[i - 1] + 1] + (f[i] == 0 ? 1 : 0));
      ASSERT_EQ(baba.push({&f[i], 1}, 0), 1U);
    }
  }
}

TEST(PackedBorders, GivesBackEveryEntry) {
  std::mt19937_64 random(6);
  // Falls of every size, in stretches that are still, busy or mixed.
  Table entries{-1};
  while (entries.size() < 400'000) {
    const std::uint64_t rarity = std::uint64_t{1} << random() % 18;
    for (std::uint64_t left = random() % 40'000; left > 0; --left) {
      const Length grown = entries.back() + 1;
      entries.push_back(random() % rarity != 0 ? grown
                                               : static_cast<Length>(random() % (grown + 1)));
    }
  }
  PackedBorders packed;
  for (std::span rest(entries); !rest.empty();) {
    const std::size_t count = std::min<std::size_t>(rest.size(), random() % 700);
    packed.append(rest.first(count), 0);
    rest = rest.subspan(count);
  }
  for (Length i = 0; i < std::ssize(entries); ++i) ASSERT_EQ(packed[i], entries[i]) << i;
  Table in_turn;
  packed.for_each([&](Length entry) { in_turn.push_back(entry); });
  EXPECT_TRUE(in_turn == entries);
}

TEST(ChunkedArray, NeverMovesAnItem) {
  ChunkedArray<std::size_t> array;
  std::vector<const std::size_t*> places;
  for (std::size_t i = 0; i < 100'000; ++i) {
    array.push_back(i);
    places.push_back(&array[i]);
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    ASSERT_EQ(&array[i], places[i]);
    ASSERT_EQ(array[i], i);
  }
}

}  // namespace
}  // namespace borderline::detail::testing
