// Validates border arrays: puts BABA's answers in a style's numbering, and explains its refusals.
#include <algorithm>
#include <string>

#include "words/baba.hpp"
#include "words/checker.hpp"
#include "words/packed_borders.hpp"

namespace borderline::detail {
namespace {

class BorderChecker final : public Checker {
 public:
  BorderChecker(Convention convention, std::size_t max_alphabet)
      : has_whole_word_(convention.has_whole_word),
        offset_(convention.offset),
        max_alphabet_(max_alphabet),
        awaits_empty_prefix_(convention.has_empty_prefix),
        baba_(max_alphabet) {}

  std::size_t push(std::span<const std::int64_t> values) override {
    if (!awaits_empty_prefix_) return baba_.push(values, offset_);
    if (values.empty() || values.front() != offset_ - 1) return 0;
    awaits_empty_prefix_ = false;
    return 1 + baba_.push(values.subspan(1), offset_);
  }

  std::optional<Fault> check(std::int64_t value) override {
    const Length border = without_offset(value, offset_);
    if (awaits_empty_prefix_) {
      if (border == -1) return {};
      return wrong_first_entry(offset_, value, offset_ - 1);
    }
    const auto index = static_cast<std::size_t>(baba_.size() + 1 + offset_);
    if (!baba_.is_valid(border)) return invalid_entry(index, value, explain(border));
    if (border > 0 || baba_.has_letter_for_zero()) return {};
    return too_many_letters(index, value, max_alphabet_);
  }

  std::optional<Values> next_values() override {
    Values values = awaits_empty_prefix_ ? Values{-1} : baba_.next_values();
    for (std::int64_t& value : values) value += offset_;
    return values;
  }

  Verdict verdict() override {
    if (awaits_empty_prefix_) return {};
    const auto length = static_cast<std::size_t>(baba_.size() + (has_whole_word_ ? 0 : 1));
    return {.length = length,
            .alphabet = std::max(baba_.alphabet(), std::min<std::size_t>(length, 1))};
  }

  // A table with no entry for the whole word leaves the last letter free, so that is the first.
  std::string witness() override { return baba_.spell(static_cast<Length>(verdict().length)); }

 private:
  // Names the paper's necessary condition that a refused value breaks.
  std::string explain(Length value) const {
    const auto shown = [&](Length number) { return std::to_string(number + offset_); };
    const auto entry = [&](Length i) { return "entry " + shown(i) + " is "; };
    if (baba_.size() == 0) return "condition 1: the first letter has only the empty border";
    if (value < 0) return "condition 1: no value here is below " + shown(0);
    if (value > baba_.last() + 1) {
      return "condition 1: a value is at most one more than the one before, and " +
             entry(baba_.size()) + shown(baba_.last());
    }
    const auto [j, from] = baba_.walk_down_to(value);
    if (j + 1 > value) {
      return "condition 2: " + entry(j + 1) + shown(value) + " too, so the letter that gives " +
             shown(value) + " here gives " + shown(j + 1) + " or more";
    }
    return "condition 1: no border of length " + std::to_string(value - 1) + " ends here for " +
           "this entry to extend; " + entry(from) + shown(j) + ", so the candidates drop from " +
           shown(from + 1) + " to " + shown(j + 1);
  }

  const bool has_whole_word_;
  const int offset_;
  const std::size_t max_alphabet_;
  bool awaits_empty_prefix_;
  Baba<PackedBorders> baba_;
};

}  // namespace

std::unique_ptr<Checker> make_border_checker(Convention convention, std::size_t max_alphabet) {
  return std::make_unique<BorderChecker>(convention, max_alphabet);
}

}  // namespace borderline::detail
