// A program's command line, described once: the parser, --help, the manual page and the shell
// completions are all made from this.
#pragma once

#include <span>
#include <stdexcept>
#include <string_view>

namespace borderline::detail::cli {

struct Option {
  char letter = '\0';         // '\0' if there is no short form
  std::string_view name;      // the long form without its dashes; empty if there is none
  std::string_view value;     // the value's placeholder, such as "NUM"; empty for a flag
  std::string_view help;      // empty to leave it out of the help
  std::string_view choices;   // the values allowed, between bars: "auto|mmap|read"
  std::string_view implicit;  // makes the value optional: what a bare --name means
  std::string_view alias;     // a second long form
  bool takes_digits = false;  // -12 is short for this option with the value 12
  bool yields = false;        // loses an ambiguous abbreviation to options that do not yield

  // What stands for this option in the parsed arguments.
  std::string_view key() const { return name.empty() ? std::string_view(&letter, 1) : name; }
};

struct OptionGroup {
  std::string_view title;
  std::span<const Option> options;
};

struct Command {
  std::string_view name;      // "mpgrep"; for a subcommand, its own word
  std::string_view operands;  // "PATTERNS [FILE...]"
  std::string_view summary;   // one sentence
  std::span<const OptionGroup> groups;
  std::string_view notes;  // paragraphs that follow the options
  std::span<const Command* const> subcommands;
};

// The command line makes no sense. The program prints the message and exits with status 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace borderline::detail::cli
