// Basic and extended expressions, as GNU grep reads them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "match/match_rules.hpp"
#include "regex/expression_set.hpp"
#include "regex/tree.hpp"

namespace borderline::detail::regex {

// The tree follows the rules' case, but not their extent. Appends to `warnings`, and throws
// BadExpression.
Node parse_posix(std::string_view expression, Dialect dialect, const MatchRules& rules,
                 std::vector<std::string>& warnings);

}  // namespace borderline::detail::regex
