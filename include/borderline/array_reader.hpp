// Reads arrays of integers from text, as `border validate` does. Link borderline::search.
//
//   parse_arrays("std::vector<int> pi = {0, 0, 1};");  // {{0, 0, 1}}
//   parse_arrays("[[0, 1], [0, 0]]");                  // {{0, 1}, {0, 0}}
//
//   Validator validator;
//   read_arrays(std::cin, {.on_values = [&](auto values) {
//     return validator.push(values) == values.size();
//   }});
//
// The text is UTF-8. It may be a plain list, source code, a program's printout or a grid; what is
// ambiguous is refused. A number beyond 64 bits comes as the nearest that fits.
#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace borderline {

// The text cannot be read as arrays. what() names the line, the column and the cause.
class ArrayError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct ArrayOptions {
  // Makes each line an array of its own. Otherwise only brackets and names separate arrays.
  bool each_line = false;
  // Told of empty input, and of two rows that are read as one array but may be a grid.
  std::function<void(const std::string&)> on_warning = {};
};

struct ArrayHandlers {
  // Takes the next values of the array under way. Returns false to stop the reading.
  std::function<bool(std::span<const std::int64_t>)> on_values = {};
  // Called at the end of each array, an empty one such as "[]" included.
  std::function<void()> on_end = {};
};

// Streams the arrays to the handlers in constant memory. Throws ArrayError, also if `in` fails.
// For speed on std::cin, call std::ios::sync_with_stdio(false) first.
void read_arrays(std::istream& in, const ArrayHandlers& handlers, const ArrayOptions& options = {});

// All the arrays in the text; none if it is blank. Throws ArrayError.
std::vector<std::vector<std::int64_t>> parse_arrays(std::string_view text,
                                                    const ArrayOptions& options = {});

}  // namespace borderline
