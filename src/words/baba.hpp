// Algorithm BABA (Duval, Lecroq and Lefebvre, "Border Array on Bounded Alphabet"), in real time.
//
// With f[0] = -1 and j running through f[i-1], f[f[i-1]], ..., 0, the candidates for f[i] are the
// numbers j + 1. The paper marks each of its lines as validity, alphabet or string, and each of the
// three is a function here. Two things differ from the paper:
//
// - Only f is kept. The paper's k is counted along the candidates, and x is spelled on request.
// - A walk along the candidates jumps over those within one period, so it takes O(log n) steps.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "words/letters.hpp"

namespace borderline::detail {

// `Table` holds f. It is PackedBorders, except in the test that counts steps.
template <class Table>
class Baba {
 public:
  // Where a walk along the borders has stopped, and the border from which it came there.
  struct Stop {
    Length j = 0;
    Length from = 0;
  };

  explicit Baba(std::size_t max_alphabet) : max_alphabet_(max_alphabet) {
    f_.append(std::span(&last_, 1), 0);
  }

  Length size() const { return f_.size() - 1; }
  Length last() const { return last_; }
  std::size_t alphabet() const { return alphabet_; }

  // Takes each value less `offset` as the next entry, up to the first that no word can have.
  // Returns how many it took.
  std::size_t push(std::span<const std::int64_t> values, int offset) {
    std::size_t taken = 0;
    for (;;) {
      const auto known = values.subspan(taken, count_known(values.subspan(taken), offset));
      if (!known.empty()) {
        f_.append(known, offset);
        last_ = known.back() - offset;
        taken += known.size();
      }
      if (taken == values.size() || !admit(without_offset(values[taken], offset))) return taken;
    }
  }

  // Validity. Stops at the candidate j + 1 that is `value`, that rules it out, or that is below it.
  Stop walk_down_to(Length value) const {
    Stop stop{.j = last_};
    while (stop.j + 1 > value && f_[stop.j + 1] != value) {
      stop = {.j = next_border(stop.j, value), .from = stop.j};
    }
    return stop;
  }

  bool is_valid(Length value) const {
    return value == 0 || (value > 0 && walk_down_to(value).j + 1 == value);
  }

  // Alphabet. How many letters follow the border j or a border of it: the paper's k[j+1]. Since
  // k[i] is k[f[i-1]+1], plus one if f[i] = 0, this is the number of candidates whose entry is 0.
  std::size_t letters_after(Length j) const {
    std::size_t k = 0;
    for (; j >= 0; j = next_border(j, 0)) k += f_[j + 1] == 0 ? 1 : 0;
    return k;
  }

  // An entry of 0 needs a letter that follows none of the borders.
  bool has_letter_for_zero() const { return letters_after(last_) < max_alphabet_; }

  // String. The smallest word whose array is f, with one Letter in each char. If `length` is
  // more than size(), the first letter fills the rest.
  std::string spell(Length length) const {
    std::string x(length, 0);
    std::array<char, kShort> new_letter{};  // after each short border; 0 until it is counted
    Length i = -1;
    Length previous = -1;
    f_.for_each([&](Length entry) {
      if (entry > 0) {
        x[i] = x[entry - 1];
      } else if (previous >= kShort) {
        x[i] = static_cast<char>(letters_after(previous));
      } else if (previous >= 0) {
        char& letter = new_letter[previous];
        if (letter == 0) letter = static_cast<char>(letters_after(previous));
        x[i] = letter;
      }
      previous = entry;
      ++i;
    });
    return x;
  }

  // The values that push() would take, largest first: each candidate that is not the entry of a
  // larger one, and then 0.
  std::vector<Length> next_values() const {
    std::vector<Length> values;
    std::vector<Length> ruled_out;  // at most one for each letter
    for (Length j = last_; j >= 0;) {
      const Length next = next_border(j, 0);
      if (std::erase(ruled_out, j + 1) == 0) values.push_back(j + 1);
      ruled_out.push_back(f_[j + 1]);
      // A jump passes the candidate f[j] + 1, which then rules out the one where the jump ends.
      if (const Length passed = f_[j]; passed != next) {
        if (std::erase(ruled_out, passed + 1) == 0) values.push_back(passed + 1);
        ruled_out.push_back(next + 1);
      }
      j = next;
    }
    if (has_letter_for_zero()) values.push_back(0);
    return values;
  }

 private:
  // A random binary word of 2^32 letters is expected to have a border this long about once.
  static constexpr Length kShort = 32;

  // The border after j in a walk. If j has the period p, so have its borders j - p, j - 2p, ...
  // Those of 2p letters or more all go on with that period, so the entry at each of these
  // candidates is just the next candidate. The walk jumps over them, but not past `floor`.
  Length next_border(Length j, Length floor) const {
    const Length border = f_[j];
    const Length period = j - border;
    const Length spare = border - std::max(period, floor);
    return spare < period ? border : border - spare / period * period;
  }

  // BABA's step. If `value` can come next, makes that known to count_known().
  bool admit(Length value) {
    if (!is_valid(value)) return false;
    if (value == 0) {
      const std::size_t k = 1 + letters_after(last_);
      if (k > max_alphabet_) return false;
      alphabet_ = std::max(alphabet_, k);
    }
    if (is_short(last_, value)) {
      short_steps_[last_][value] = true;
    } else {
      long_fall_ = {last_, value};
    }
    return true;
  }

  // How many of the values need no walk. Whether one value can follow another depends on those two
  // alone, so a step that was admitted once is known for good, and a border can always grow by one.
  std::size_t count_known(std::span<const std::int64_t> values, int offset) const {
    Length from = last_;
    std::size_t count = 0;
    for (; count < values.size(); ++count) {
      const auto to = static_cast<Length>(static_cast<std::uint64_t>(values[count]) - offset);
      if (is_short(from, to)) {
        if (!short_steps_[from][to]) break;
        from = to;
      } else {
        if ((to != from + 1 || to == 0) && long_fall_ != std::pair(from, to)) break;
        // A long border mostly goes on growing, and this loop follows it fastest.
        for (from = to; count + 1 < values.size() && values[count + 1] == from + 1 + offset; ++from)
          ++count;
      }
    }
    return count;
  }

  static bool is_short(Length from, Length to) {
    return static_cast<std::uint64_t>(from | to) < kShort;
  }

  const std::size_t max_alphabet_;
  std::size_t alphabet_ = 0;  // the largest k so far
  Length last_ = -1;          // the last entry of f
  Table f_;
  // Looking up a short step takes no branch that a random word upsets.
  std::array<std::array<bool, kShort>, kShort> short_steps_{};
  // The last other step that was admitted. One is enough: a long border can fall often only by one
  // period at the end of a periodic prefix, as after "aaaab" in "aaaabaaaaaaaa".
  std::pair<Length, Length> long_fall_{kMaxLength, 0};
};

}  // namespace borderline::detail
