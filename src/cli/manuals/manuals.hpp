// The manual page and the shell completions of a program, made from its option table when the
// project is built. Like --help, they leave out the options that have no help.
#pragma once

#include <string>
#include <string_view>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

// `appendix` is roff: the sections that no table holds.
std::string man_page(const Command& program, std::string_view appendix);

std::string bash_completion(const Command& program);
std::string zsh_completion(const Command& program);
std::string fish_completion(const Command& program);

// Writes all four into `folder`, as NAME.1, NAME.bash, _NAME and NAME.fish.
void write_manuals(const Command& program, std::string_view appendix, const std::string& folder);

}  // namespace borderline::detail::cli
