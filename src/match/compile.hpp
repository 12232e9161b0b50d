// Picks and builds the automaton for a list of patterns.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "match/automaton.hpp"
#include "match/charset.hpp"
#include "match/isa.hpp"

namespace borderline::detail {

// States and borders are 32-bit, which halves their memory.
inline constexpr std::size_t kMaxPatternBytes = INT32_MAX;

struct CompileOptions {
  bool ignore_case = false;
  Charset charset = Charset::kAscii;
  bool borrow = false;  // the patterns outlive the automaton, so a giant one needs no copy
  Isa isa = chosen_isa();
};

// Empty patterns keep their place in the list but never match. Throws std::length_error past
// kMaxPatternBytes.
std::unique_ptr<Automaton> compile(std::span<const std::string_view> patterns,
                                   const CompileOptions& options);

}  // namespace borderline::detail
