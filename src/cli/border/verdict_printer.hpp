// Writes findings as text or JSON. `file` is given when there are several inputs to tell apart.
#pragma once

#include <optional>
#include <string>

#include "cli/border/array_judge.hpp"
#include "cli/border/output.hpp"

namespace borderline::detail::border {

void print_text(const Finding& finding, const std::optional<std::string>& file,
                std::size_t max_alphabet, Output& out);
void print_json(const Finding& finding, const std::optional<std::string>& file, Output& out);

}  // namespace borderline::detail::border
