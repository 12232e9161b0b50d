// Recognises a list of patterns that was saved from a spreadsheet.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace borderline::detail {

// A note that names the first line with quotes, a second column or a trailing comma, if the list as
// a whole looks like CSV. Patterns for `whole_lines` may well be rows with all their columns.
std::optional<std::string> csv_warning(std::span<const std::string_view> lines, bool whole_lines);

}  // namespace borderline::detail
