#include "regex/expression_set.hpp"

#include <algorithm>

#include "regex/filtering_matcher.hpp"
#include "regex/search_plan.hpp"

namespace borderline::detail {
namespace {

class FilteredExpressionSet final : public ExpressionSet {
 public:
  FilteredExpressionSet(std::span<const std::string_view> expressions, Dialect dialect,
                        const MatchRules& rules)
      : plan_(expressions, dialect, rules) {
    const auto with_literals = std::ranges::find_if(
        plan_.filters,
        [](const regex::FilterPlan& plan) { return !plan.factor().literals.empty(); });
    if (with_literals == plan_.filters.end()) return;
    const std::vector<std::string>& literals = with_literals->factor().literals;
    literals_.assign(literals.begin(), literals.end());
  }

  std::unique_ptr<ExpressionMatcher> matcher() const override {
    return regex::make_filtering_matcher(plan_, stats_);
  }
  std::span<const std::string_view> required_literals() const override { return literals_; }
  std::string describe_filter() const override {
    return plan_.filters.empty() ? "none" : plan_.filters[stats_.latest_filter].describe();
  }
  std::uint64_t lines_confirmed() const override { return stats_.lines_confirmed; }
  std::span<const std::string> warnings() const override { return plan_.list.warnings(); }

 private:
  regex::SearchPlan plan_;
  std::vector<std::string_view> literals_;
  mutable regex::FilterStats stats_;
};

}  // namespace

std::unique_ptr<ExpressionSet> compile_expressions(std::span<const std::string_view> expressions,
                                                   Dialect dialect, const MatchRules& rules) {
  return std::make_unique<FilteredExpressionSet>(expressions, dialect, rules);
}

}  // namespace borderline::detail
