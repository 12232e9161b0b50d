// Tells from the first lines of an input whether it is a grid, and where the values are in it.
//
//   index  1 2 3 4        i  letter  pi
//   letter a b a b        1  a       0
//   value  0 0 1 2        2  b       0
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "words/arrays/text/grid_row.hpp"

namespace borderline::detail::arrays {

// Whether the row names itself as indices or letters, or looks like letters or a rule.
bool is_heading(const GridRow& row);

// A table with a row for each entry, which has its index first and its value last.
struct ColumnLayout {
  std::size_t first_row = 0;
  std::size_t cells = 0;  // in each row
};

// The functions below throw InputError for a grid whose reading would be a guess.

std::optional<ColumnLayout> find_columns(std::span<const GridRow> rows);

// If the rows are a grid with a column for each entry, removes all that is not part of the array.
void strip_grid(std::vector<GridRow>& rows);

// The line under a pandas Series, like "dtype: int64".
bool is_series_footer(const GridRow& row);

}  // namespace borderline::detail::arrays
