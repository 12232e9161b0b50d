// An ordinary pattern may hold commas and quotes too, so it takes most of a list to show CSV.
#include "cli/mpgrep/csv_warning.hpp"

#include <algorithm>

namespace borderline::detail {
namespace {

// A spreadsheet writes all its rows alike, so the first of them tell as much as the whole list.
constexpr std::size_t kSampledRows = 1000;

// "Hello, world" is prose. It takes this many such lines to make a column.
constexpr std::size_t kMinSpacedRows = 3;

constexpr std::string_view kSeparators = ",;\t";

// With one more character, this first line tells Excel what separates the columns.
constexpr std::string_view kExcelHint = "sep=";

struct RowShape {
  bool quoted = false;        // the first field is in quotes
  bool needs_quotes = false;  // and holds what a spreadsheet would add them for
  bool trailing_comma = false;
  bool second_column = false;
  bool spaced_column = false;  // as in "10.0.0.1, scanner"
};

// The size of the quoted field at the start of `row`, or 0. A quote inside it is doubled.
std::size_t quoted_size(std::string_view row) {
  if (!row.starts_with('"') && !row.starts_with('\'')) return 0;
  for (std::size_t at = row.find(row[0], 1); at != row.npos; at = row.find(row[0], at + 2)) {
    if (at + 1 == row.size() || kSeparators.find(row[at + 1]) != row.npos) return at + 1;
    if (row[at + 1] != row[0]) break;
  }
  return 0;
}

RowShape shape_of(std::string_view row) {
  RowShape shape;
  const std::size_t quoted = quoted_size(row);
  shape.quoted = quoted > 0;
  shape.needs_quotes =
      shape.quoted && row[0] == '"' && row.substr(1, quoted - 2).find_first_of(",\"") != row.npos;
  const std::size_t end = row.find_first_of(kSeparators, quoted);
  if (end == 0 || end == row.npos) return shape;
  const std::string_view first = row.substr(0, end);
  // Brackets and stray quotes before the separator mean code or JSON.
  if (!shape.quoted && first.find_first_of("({\"") != row.npos) return shape;
  if (row.find_first_not_of(kSeparators, end) == row.npos) {
    shape.trailing_comma = row[end] == ',' || (row[end] == ';' && first.find(' ') == row.npos);
  } else if (row[end + 1] != ' ') {
    shape.second_column = true;
  } else {
    shape.spaced_column = first.find(' ') == row.npos;
  }
  return shape;
}

// How many rows show a sign, and the number of the first that does.
struct RowTally {
  std::size_t count = 0;
  std::size_t first_line = 0;

  void add(bool seen, std::size_t line) {
    if (seen && count++ == 0) first_line = line;
  }

  std::string note(std::string_view sign) const {
    return "line " + std::to_string(first_line) + " " + std::string(sign) +
           ", as in CSV, but the whole line is the pattern";
  }
};

}  // namespace

std::optional<std::string> csv_warning(std::span<const std::string_view> lines, bool whole_lines) {
  if (!lines.empty() && lines[0].starts_with(kExcelHint) &&
      lines[0].size() == kExcelHint.size() + 1) {
    return "line 1 names a separator, as in CSV, but it is a pattern too";
  }
  RowTally quoted;
  RowTally needs_quotes;
  RowTally trailing;
  RowTally columns;
  RowTally spaced;
  std::size_t rows = 0;
  bool has_bare_comma = false;
  for (std::size_t line = 1; line <= std::min(lines.size(), kSampledRows); ++line) {
    const std::string_view row = lines[line - 1];
    if (row.empty()) continue;
    const RowShape shape = shape_of(row);
    ++rows;
    quoted.add(shape.quoted, line);
    needs_quotes.add(shape.needs_quotes, line);
    trailing.add(shape.trailing_comma, line);
    columns.add(shape.second_column, line);
    spaced.add(shape.spaced_column, line);
    has_bare_comma |= !shape.quoted && row.find(',') != row.npos;
  }
  const std::size_t separated = columns.count + trailing.count;
  if (2 * quoted.count > rows) return quoted.note("is in quotes");
  if (!whole_lines && columns.count > 0 && 2 * separated > rows) {
    return columns.note("has a second column");
  }
  if (!whole_lines && spaced.count >= kMinSpacedRows && 2 * spaced.count > rows) {
    return spaced.note("has a second column");
  }
  // The last row of a pasted list has no comma.
  if (trailing.count > 0 && 2 * trailing.count >= rows) return trailing.note("ends in a separator");
  if (needs_quotes.count > 0 && !has_bare_comma) return needs_quotes.note("is in quotes");
  return {};
}

}  // namespace borderline::detail
