// Moments and lengths of time, to the nanosecond.
#pragma once

#include <chrono>

namespace borderline::detail {

using Duration = std::chrono::nanoseconds;
using Instant = std::chrono::sys_time<Duration>;  // from the year 1678 to 2262

}  // namespace borderline::detail
