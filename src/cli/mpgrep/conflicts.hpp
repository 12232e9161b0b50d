// The combinations of options that have no meaning.
#pragma once

#include "cli/mpgrep/arguments.hpp"

namespace borderline::detail {

// Throws cli::UsageError with the reason.
void refuse_conflicts(const Arguments& arguments);

}  // namespace borderline::detail
