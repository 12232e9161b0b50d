// Validates tables of strict borders online, after Gawrychowski, Jeż and Jeż (arXiv 0901.2897).
//
// S[t] looks one letter ahead. If the word has had the period p so far, then either letter t keeps
// the period and S[t] = S[t - p], or it breaks the period and S[t] = t - p. A break says which
// letter did not come, but not which one did. So every word with this table is: some decided
// letters, one guessed letter, and from there on the period that the guess implies.
//
// The checker holds the guess with the smallest period that fits the table, which also needs the
// fewest letters. When a value refutes it, the next guesses are tried in order of growing period.
// The period never shrinks, so there are at most n guesses in all.
#include <algorithm>
#include <functional>
#include <set>

#include "words/checker.hpp"
#include "words/growing_array.hpp"
#include "words/length_array.hpp"
#include "words/shifted_copies.hpp"

namespace borderline::detail {
namespace {

struct Guess {
  Length position = 0;  // of the guessed letter; those before it are decided
  Length border = -1;   // the border that the letter extends; -1 for a new letter
  Letter letter = 0;
  LetterSet ruled_out;
  std::size_t decided_alphabet = 0;

  Length period() const { return position - border; }
  std::size_t alphabet() const { return std::max<std::size_t>(decided_alphabet, letter + 1); }
};

class StrictChecker final : public Checker {
 public:
  StrictChecker(Convention convention, std::size_t max_alphabet)
      : closed_(convention.has_whole_word),
        offset_(convention.offset),
        max_alphabet_(max_alphabet) {}

  std::size_t push(std::span<const std::int64_t> values) override {
    std::size_t taken = 0;
    for (; taken < values.size(); ++taken) {
      Guess guess = held_;
      if (!fit(guess, values[taken]) || exceeds_alphabet(guess)) break;
      held_ = guess;
      table_.resize(table_.size() + 1);
    }
    return taken;
  }

  std::optional<Fault> check(std::int64_t value) override {
    const std::size_t index = table_.size() + offset_;
    Guess guess = held_;
    if (fit(guess, value)) {
      if (exceeds_alphabet(guess)) return too_many_letters(index, value, max_alphabet_);
      return {};
    }
    if (size() == 0) return wrong_first_entry(index, value, offset_ - 1);
    return invalid_entry(index, value, explain(value));
  }

  std::optional<Values> next_values() override {
    if (size() == 0) return Values{offset_ - 1};
    std::set<std::int64_t, std::greater<>> values;
    Guess guess = held_;
    do {
      if (guess.alphabet() > max_alphabet_) continue;
      const Length border = size() - guess.period();
      values.insert(table_[border] + offset_);
      // A break needs a second letter, unless the table may end with it.
      if (closed_ || max_alphabet_ > 1) values.insert(border + offset_);
      if (values.size() > Validator::kMaxListed) return {};
    } while (next_fitting(guess, size() - 1));
    return Values(values.begin(), values.end());
  }

  Verdict verdict() override {
    if (size() == 0) return {};
    if (!closed_) return {.length = table_.size(), .alphabet = held_.alphabet()};
    const Length last = size() - 1;
    const std::optional<Guess> end = close();
    if (!end) {
      return {invalid_entry(last, table_[last],
                            "the table ends here, and its last entry must be the plain border of "
                            "the word, not a strict one")};
    }
    if (end->decided_alphabet > max_alphabet_) {
      return {too_many_letters(last, table_[last], max_alphabet_)};
    }
    return {.length = table_.size() - 1, .alphabet = end->decided_alphabet};
  }

  std::string witness() override {
    if (size() == 0) return {};
    if (closed_) {
      close();
    } else {
      spell(smallest_guess(), size());
    }
    return {letters_.data(), letters_.data() + (size() - (closed_ ? 1 : 0))};
  }

 private:
  Length size() const { return static_cast<Length>(table_.size()); }

  // Moves `guess` on until it fits the table followed by `entry`, which is left just past the end.
  bool fit(Guess& guess, std::int64_t entry) {
    const Length t = size();
    const Length border = t - guess.period();
    const std::int64_t value = without_offset(entry, offset_);
    if (value < -1 || value > border) return false;
    table_.set(t, value);
    if (t == 0) return true;
    if (value == border) {
      guess = first_guess_after(guess, t);
      return true;
    }
    return value == table_[border] || next_fitting(guess, t);
  }

  // Moves to the next guess that fits S[0..t], deciding the letters that all later ones share.
  bool next_fitting(Guess& guess, Length t) {
    if (!next_letter(guess)) return false;
    while (guess.position < t) {
      const Length period = guess.period();
      const Length j = tightest_entry(guess.position, t);
      if (period > largest_period(j)) return false;
      if (period == largest_period(j)) {  // entry j breaks this very period
        if (!keeps_period(guess, j)) return false;
        guess = first_guess_after(guess, j);
      } else if (table_[t] == table_[t - period] && keeps_period(guess, t)) {
        return true;
      } else if (!next_letter(guess)) {
        return false;
      }
    }
    return true;
  }

  // The letters to guess follow the borders of the decided word; a new letter comes last.
  bool next_letter(Guess& guess) const {
    Length& border = guess.border;
    if (border < 0) return false;
    guess.ruled_out.insert(letters_[border]);
    while (border >= 0 && guess.ruled_out.contains(letters_[border])) border = table_[border];
    guess.letter = border >= 0 ? letters_[border] : guess.ruled_out.first_missing();
    return true;
  }

  // Takes `proved` as right up to position j, where its period breaks.
  Guess first_guess_after(const Guess& proved, Length j) {
    spell(proved, j);
    Guess guess{.position = j, .border = table_[j], .decided_alphabet = proved.alphabet()};
    next_letter(guess);
    return guess;
  }

  void spell(const Guess& guess, Length end) {
    letters_.reserve(end);
    letters_[guess.position] = guess.letter;
    for (Length x = guess.position + 1; x < end; ++x) letters_[x] = letters_[x - guess.period()];
  }

  bool keeps_period(const Guess& guess, Length end) {
    return copies_.repeats(table_, guess.position + 1, end, guess.period());
  }

  // The first j letters have the border S[j], so their smallest period is at most this.
  Length largest_period(Length j) const { return j - table_[j]; }

  // The first entry in (position, t] whose largest_period() is least.
  Length tightest_entry(Length position, Length t) {
    if (ranked_ <= held_.position) {
      tightest_.clear();
      ranked_ = held_.position + 1;
    }
    for (; ranked_ < t; ++ranked_) {
      while (!tightest_.empty() && largest_period(tightest_.back()) > largest_period(ranked_)) {
        tightest_.pop_back();
      }
      tightest_.push_back(ranked_);
    }
    const auto j = std::upper_bound(tightest_.begin(), tightest_.end(), position);
    return j != tightest_.end() && largest_period(*j) <= largest_period(t) ? *j : t;
  }

  // A closed table may end with the entry just fitted, and then has no letter there.
  bool exceeds_alphabet(const Guess& guess) const {
    const bool may_end = closed_ && guess.position == size();
    return (may_end ? guess.decided_alphabet : guess.alphabet()) > max_alphabet_;
  }

  // A plain border in the last entry reads as a break there.
  std::optional<Guess> close() {
    Guess guess = held_;
    while (guess.position < size() - 1) {
      if (!next_fitting(guess, size() - 1)) return {};
    }
    return guess;
  }

  // Of the guesses that need no more letters than the one held, the first in dictionary order.
  Guess smallest_guess() {
    Guess best = held_;
    for (Guess guess = held_; next_fitting(guess, size() - 1);) {
      if (guess.alphabet() > held_.alphabet()) continue;
      const Letter rival = guess.position == best.position ? guess.letter : letters_[best.position];
      if (rival < best.letter) best = guess;
    }
    return best;
  }

  std::string explain(std::int64_t value) const {
    if (value < offset_ - 1) return "no value is below " + std::to_string(offset_ - 1);
    const Length most = size() - held_.period() + offset_;
    if (value > most) {
      return "the entries before this one allow no period below " + std::to_string(held_.period()) +
             ", so no value above " + std::to_string(most);
    }
    return "the letter at entry " + std::to_string(held_.position + offset_) +
           " is the first still open, and no choice for it leads to this value";
  }

  const bool closed_;  // the last entry is the plain border of the word
  const int offset_;   // what the style adds to values and indices
  const std::size_t max_alphabet_;
  LengthArray table_;             // S
  GrowingArray<Letter> letters_;  // from held_.position on, scratch for trying other guesses
  Guess held_;
  std::vector<Length> tightest_;  // the entries before ranked_ that no later one is tighter than
  Length ranked_ = 0;
  ShiftedCopies copies_;
};

}  // namespace

std::unique_ptr<Checker> make_strict_checker(Convention convention, std::size_t max_alphabet) {
  return std::make_unique<StrictChecker>(convention, max_alphabet);
}

}  // namespace borderline::detail
