#include "cli/border/array_judge.hpp"

#include <algorithm>
#include <utility>

namespace borderline::detail::border {
namespace {

constexpr std::size_t kContextValues = 8;  // fit a line of 80 columns up to 8 digits each

}  // namespace

ArrayJudge::ArrayJudge(const Rules& rules, Announce announce)
    : rules_(rules), announce_(std::move(announce)) {}

bool ArrayJudge::take(std::span<const std::int64_t> values, const IntegerReader& reader) {
  Validator& judge = validator(values.front());
  const std::size_t taken = judge.push(values);
  if (rules_.explain) remember(std::min(taken + 1, values.size()), reader);
  if (taken == values.size()) return true;
  Finding finding{.digits = reader.digits_of(taken)};
  finding.verdict.fault = judge.check(values[taken]);
  conclude(std::move(finding));
  return false;
}

void ArrayJudge::end_array() {
  const Validator& judge = validator(0);
  Finding finding{.verdict = judge.verdict()};
  if (finding.verdict.fault) {
    finding.digits = std::to_string(finding.verdict.fault->value);
  } else if (rules_.witness) {
    finding.witness = judge.witness();
  }
  conclude(std::move(finding));
}

Validator& ArrayJudge::validator(std::int64_t first_value) {
  if (validator_) return *validator_;
  const Style style = rules_.style.value_or(first_value == -1 ? Style::kMp : Style::kPi);
  next_index_ = first_index(style);
  return validator_.emplace(style, rules_.max_alphabet);
}

void ArrayJudge::remember(std::size_t count, const IntegerReader& reader) {
  std::vector<std::string>& values = context_.values;
  for (std::size_t i = count - std::min(count, kContextValues); i < count; ++i) {
    if (values.size() == kContextValues) values.erase(values.begin());
    values.push_back(reader.digits_of(i));
  }
  next_index_ += count;
  context_.index = next_index_ - 1;
  context_.place = reader.place_of(count - 1);
}

void ArrayJudge::conclude(Finding finding) {
  if (rules_.explain && finding.verdict.fault) finding.context = context_;
  context_ = {};
  validator_.reset();
  announce_(finding);
}

}  // namespace borderline::detail::border
