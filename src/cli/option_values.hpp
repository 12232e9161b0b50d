// Reading the values of options. Each function throws UsageError, naming the option.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

// A decimal number from `least` to `most`. One too large for 64 bits counts as the largest.
std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t least = 0,
                          std::uint64_t most = UINT64_MAX);

// A number of bytes, with an optional K, M, G or T for powers of 1024.
std::uint64_t parse_size(std::string_view option, std::string_view text);

std::vector<std::string_view> choices_of(const Option& option);

// The choice that `value` spells or abbreviates; `value` itself if the option takes anything.
std::string complete_choice(const Option& option, const std::string& value);

}  // namespace borderline::detail::cli
