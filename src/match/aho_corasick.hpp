// Many patterns: the border table's failure function on a trie, behind a prefilter.
#pragma once

#include <memory>
#include <span>
#include <string_view>

#include "match/automaton.hpp"
#include "match/kernels.hpp"

namespace borderline::detail {

// Ignores empty patterns, and keeps no reference to the list.
std::unique_ptr<Automaton> make_aho_corasick(std::span<const std::string_view> patterns,
                                             bool ignore_case, const Kernels& kernels);

}  // namespace borderline::detail
