// Which instruction sets this CPU can run, and which one the kernels use.
#pragma once

#include <string_view>
#include <vector>

namespace borderline::detail {

enum class Isa { kScalar, kSse4, kAvx2, kAvx512, kNeon };

std::string_view name_of(Isa isa);

// The instruction sets of this CPU, from the slowest, which is always scalar, to the fastest.
std::vector<Isa> supported_isas();

// The instruction set that BORDERLINE_ISA names, or else the fastest. It costs one getenv(). Throws
// std::invalid_argument if the variable names one that this CPU cannot run.
Isa chosen_isa();

}  // namespace borderline::detail
