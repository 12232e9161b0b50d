// Finds class strings in two steps. Vector probes test a few offsets of every alignment, and a
// table for each offset then checks the alignments that pass.
#pragma once

#include <memory>
#include <span>

#include "regex/prefilter.hpp"

namespace borderline::detail::regex {

// There are from 1 to kMaxClassStrings strings, of 1 to kMaxClassStringLength classes. They must
// outlive the prefilter.
std::unique_ptr<Prefilter> make_class_prefilter(std::span<const ClassString> strings, Isa isa);

}  // namespace borderline::detail::regex
