// Splits a command line into options and operands by GNU's rules.
#pragma once

#include <string>
#include <vector>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

struct Argument {
  std::string key;    // Option::key()
  std::string value;  // empty for a flag; for an option with choices, the choice in full
};

struct CommandLine {
  std::vector<Argument> options;  // in the order given, repeats included
  std::vector<std::string> operands;
};

// `words` are those after the command's name. Throws UsageError.
CommandLine parse_command_line(const Command& command, const std::vector<std::string>& words);

}  // namespace borderline::detail::cli
