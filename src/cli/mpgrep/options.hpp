// mpgrep's command line.
#pragma once

#include <span>
#include <string>

#include "cli/mpgrep/arguments.hpp"
#include "cli/option_table.hpp"

namespace borderline::detail {

const cli::Command& mpgrep_command();

// `words` are those after the program's name. Throws cli::UsageError.
Arguments parse_arguments(std::span<const std::string> words);

}  // namespace borderline::detail
