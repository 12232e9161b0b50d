// Lets a test count the matchers' steps, to show that they are linear, and see which kernels ran.
// That test compiles this folder again with BORDERLINE_COUNT_STEPS. Otherwise no code is emitted.
#pragma once

#include <cstdint>

#include "match/isa.hpp"

namespace borderline::detail {

#ifdef BORDERLINE_COUNT_STEPS

// A step is one move of an automaton, or one test of a byte or of a group of bytes.
inline thread_local std::uint64_t steps_taken = 0;
inline thread_local unsigned isas_run = 0;  // one bit for each Isa

inline void count_steps(std::uint64_t steps = 1) { steps_taken += steps; }
inline void count_kernel_step(Isa isa) {
  count_steps();
  isas_run |= 1U << static_cast<unsigned>(isa);
}

#else

inline void count_steps(std::uint64_t /*steps*/ = 1) {}
inline void count_kernel_step(Isa /*isa*/) {}

#endif

}  // namespace borderline::detail
