// What the options of a `border` command ask for.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/border/arguments.hpp"
#include "cli/border/array_judge.hpp"
#include "decode/decode.hpp"

namespace borderline::detail::border {

struct Settings {
  std::vector<std::string> operands;
  Rules rules;
  bool each_line = false;
  std::optional<BinaryType> binary;
  std::optional<std::string> file;
  std::optional<Unit> unit;
  DecodeOptions decoding;
  bool json = false;
  bool grid = false;
  bool list = false;
};

// Throws cli::UsageError, or InputError for an unknown encoding.
Settings resolve_settings(const Arguments& arguments);

}  // namespace borderline::detail::border
