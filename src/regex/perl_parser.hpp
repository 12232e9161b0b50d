// As much of PCRE2's syntax as a filter needs. PCRE2 itself checks and runs the expression.
#pragma once

#include <optional>
#include <string_view>

#include "match/match_rules.hpp"
#include "regex/tree.hpp"

namespace borderline::detail::regex {

// A tree that matches wherever the expression does, and nowhere else unless it has an unknown
// assertion or one about words, which hold for ASCII only. It may take in the text of a leading
// look-behind or a trailing look-ahead. Nothing if the expression uses syntax that is not
// understood here. PCRE2 must have accepted the expression.
std::optional<Node> parse_perl(std::string_view expression, const MatchRules& rules);

}  // namespace borderline::detail::regex
