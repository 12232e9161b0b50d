// Filter, then confirm. An expression usually has several factors, and which is rarest depends on
// the text. So a matcher that meets many candidates tries them all on a sample, and keeps the best.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "regex/expression_set.hpp"
#include "regex/search_plan.hpp"

namespace borderline::detail::regex {

// What the matchers of one plan have found out.
struct FilterStats {
  std::atomic<std::uint64_t> lines_confirmed = 0;  // by those that have been destroyed
  std::atomic<std::size_t> latest_filter = 0;      // a new matcher starts with it
};

// Both must outlive the matcher.
std::unique_ptr<ExpressionMatcher> make_filtering_matcher(const SearchPlan& plan,
                                                          FilterStats& stats);

}  // namespace borderline::detail::regex
