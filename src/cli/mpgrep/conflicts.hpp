// The combinations of options that have no meaning.
#pragma once

#include "cli/mpgrep/flags.hpp"

namespace borderline::detail {

// Throws cli::UsageError with the reason.
void refuse_conflicts(const Flags& flags);

}  // namespace borderline::detail
