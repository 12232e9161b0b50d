// A list of patterns means what it does to grep, which may not be what its author had in mind.
#pragma once

#include <span>
#include <string>

#include "search/pattern_set.hpp"

namespace borderline::detail {

// A remark on the first line that will match too much or too little by the look of it.
std::optional<std::string> list_warning(std::span<const std::string_view> lines,
                                        const MatchRules& rules);

}  // namespace borderline::detail
