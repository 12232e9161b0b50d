// Moments and lengths of time, to the nanosecond.
#pragma once

#include <chrono>

namespace borderline::detail {

using Duration = std::chrono::nanoseconds;
using Instant = std::chrono::sys_time<Duration>;

// Timestamps and arguments keep within these limits, so that neither the difference of two
// instants nor an instant plus or minus a duration overflows the 292 years that a Duration holds.
inline constexpr int kMinYear = 1900;
inline constexpr int kMaxYear = 2149;
inline constexpr Duration kMaxDuration = std::chrono::years(100);

}  // namespace borderline::detail
