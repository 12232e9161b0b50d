// Crochemore and Perrin's Two-Way search. Like Morris-Pratt it is linear, but it needs no table,
// so it serves the searches that may not allocate.
#pragma once

#include <cstddef>
#include <string_view>

#include "match/kernels.hpp"

namespace borderline::detail {

// The first match at or after `from`, or npos. The pattern is not empty.
std::size_t two_way_find(std::string_view text, std::size_t from, std::string_view pattern,
                         const Kernels& kernels);

}  // namespace borderline::detail
