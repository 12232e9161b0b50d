// The command line of `border`.
#pragma once

#include "cli/option_table.hpp"

namespace borderline::detail {

const cli::Command& border_command();

}  // namespace borderline::detail
