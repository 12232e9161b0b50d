// What --stats prints on standard error.
#pragma once

#include "engine/context.hpp"

namespace borderline::detail {

// After the run. `expressions` says that the patterns were given as such.
void print_stats(const Context& context, bool expressions, Duration elapsed);

}  // namespace borderline::detail
