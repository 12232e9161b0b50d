// One pattern: the Morris-Pratt automaton, behind a filter that adapts to the text.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "match/automaton.hpp"
#include "match/kernels.hpp"

namespace borderline::detail {

// `pattern` is not empty, and `index` is its place in the list. With `borrow`, its
// bytes must outlive the automaton.
std::unique_ptr<Automaton> make_morris_pratt(std::string_view pattern, std::size_t index,
                                             bool ignore_case, bool borrow, const Kernels& kernels);

}  // namespace borderline::detail
