// The names of the styles on the command line.
#pragma once

#include <array>
#include <string_view>

#include "borderline/tables.hpp"

namespace borderline::detail::border {

inline constexpr std::array<std::string_view, 10> kStyleNames{
    "pi", "mp", "next", "kmp", "nextval", "z", "pi-1", "next0", "nextval0", "lps"};

// Takes a name or its abbreviation. Throws cli::InvalidValue.
Style read_style(std::string_view text);

std::string_view name_of(Style style);

}  // namespace borderline::detail::border
