// The two ways of searching logs. Both finish the job, since the state is saved after the output.
#pragma once

#include "cli/mpgrep/job.hpp"

namespace borderline::detail {

// Once, from where the state left off.
void run_resumed(Job& job);

// Until -q, -l or -m is satisfied, the reader goes away, or a signal comes.
void run_following(Job& job);

}  // namespace borderline::detail
