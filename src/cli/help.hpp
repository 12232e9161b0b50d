// The text of --help and --version.
#pragma once

#include <string>
#include <string_view>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

// `parent` is the program's name when `command` is a subcommand.
std::string help_text(const Command& command, std::string_view parent = {});

std::string version_text(std::string_view program);

}  // namespace borderline::detail::cli
