// Searches the operands once, several files side by side, with their results in order.
#pragma once

#include "cli/mpgrep/job.hpp"

namespace borderline::detail {

// Throws OutputError or OutputClosed. Trouble with an input is reported and noted in the job.
void run_batch(Job& job);

}  // namespace borderline::detail
