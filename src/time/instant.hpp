// Moments and lengths of time, to the nanosecond.
#pragma once

#include <chrono>

namespace borderline::detail {

using Duration = std::chrono::nanoseconds;
using Instant = std::chrono::sys_time<Duration>;

// The lengths that systemd gives them.
inline constexpr Duration kYear = std::chrono::seconds(31'557'600);
inline constexpr Duration kMonth = kYear / 12;

// Timestamps and arguments keep within these limits, so that neither the difference of two
// instants nor an instant plus or minus a duration overflows the 292 years that a Duration holds.
inline constexpr int kMinYear = 1900;
inline constexpr int kMaxYear = 2149;
inline constexpr Duration kMaxDuration = 100 * kYear;

// Stands for no time in the calls that are made for each line. GCC returns an optional through the
// stack, with a stall that costs as much as reading the timestamp.
inline constexpr Instant kNoTime = Instant::min();

}  // namespace borderline::detail
