// Runs a search over all its inputs, once or following them.
#pragma once

#include "engine/context.hpp"

namespace borderline::detail {

// Trouble with an input is reported, and noted in the context. These throw what the destination
// does, StateError, and std::runtime_error if a tally or a merge runs out of room.
void run(Context& context);

// The ways of running, of which run() picks one. Each finishes the context.

// Several files side by side, with their results in the order of the operands.
void run_batch(Context& context);
// The results of all files as one timeline.
void run_merged(Context& context);
// Once, from where the state left off.
void run_resumed(Context& context);
// Until -q, -l or -m is satisfied, the reader goes away, or the observer says stop.
void run_following(Context& context);

}  // namespace borderline::detail
