// Probes that find a pattern in UTF-8 text that is not folded yet, whatever its case there.
#pragma once

#include <string_view>

#include "match/kernels.hpp"

namespace borderline::detail {

// They agree somewhere within every match of the folded pattern. There are none if it is not valid
// UTF-8, or has no run of characters that keep their size in every case.
Probes case_blind_probes(std::string_view folded);

}  // namespace borderline::detail
