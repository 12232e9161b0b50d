#include "search/query.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace borderline::detail {
namespace {

// Each filter is compiled and sampled on its own. Among this many long patterns, one will be rare.
constexpr std::size_t kMaxFilters = 8;

bool selects_nothing(const Patterns& patterns, const QueryOptions& options) {
  if (options.max_count == 0) return true;
  if (!options.invert) return patterns.wanted.empty();
  return !patterns.wanted.empty() && patterns.unwanted.empty() &&
         patterns.rules.extent == MatchRules::Extent::kAnywhere &&
         std::ranges::all_of(patterns.wanted, &std::string_view::empty);
}

}  // namespace

Query::Query(const Patterns& patterns, QueryOptions options)
    : QueryOptions(std::move(options)),
      wanted_(patterns.wanted, patterns.rules, patterns.dialect),
      can_never_match_(selects_nothing(patterns, *this)) {
  if (!patterns.unwanted.empty()) {
    unwanted_.emplace(patterns.unwanted, patterns.rules, patterns.dialect);
  }
  if (record_start) {
    start_expression_ = *record_start;
    MatchRules rules = patterns.rules;
    rules.extent = MatchRules::Extent::kAnywhere;
    rules.ignore_case = false;
    starts_.emplace(std::span(&start_expression_, 1), rules, Dialect::kExtended);
  }
  if (patterns.needs_all) require_all(patterns);
}

void Query::require_all(const Patterns& patterns) {
  std::vector<std::size_t> different = wanted_.first_equals();
  std::ranges::sort(different);
  different.erase(std::unique(different.begin(), different.end()), different.end());
  if (different.size() <= 1) return;
  needed_ = different.size();
  std::ranges::stable_sort(different, std::greater(),
                           [&](std::size_t index) { return patterns.wanted[index].size(); });
  different.resize(std::min(different.size(), kMaxFilters));
  for (const std::size_t index : different) {
    filters_.emplace_back(patterns.wanted.subspan(index, 1), patterns.rules, patterns.dialect);
  }
}

}  // namespace borderline::detail
