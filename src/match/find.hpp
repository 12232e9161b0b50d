// Searching for one pattern that has not been compiled, with no allocation.
#pragma once

#include <cstddef>
#include <string_view>

#include "match/kernels.hpp"

namespace borderline::detail {

// These are borderline::find() and borderline::count(), on the given kernels.
std::size_t find_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels);
std::size_t count_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels);

}  // namespace borderline::detail
