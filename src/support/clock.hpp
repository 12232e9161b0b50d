// The time, behind an interface so that a test can set it.
#pragma once

#include <chrono>

namespace borderline::detail {

// The members may be called from any thread.
class Clock {
 public:
  using Ticks = std::chrono::steady_clock::time_point;

  virtual ~Clock() = default;

  // For measuring how long something takes.
  virtual Ticks ticks() const { return std::chrono::steady_clock::now(); }
  // For comparing with timestamps and the times of files.
  virtual std::chrono::sys_time<std::chrono::nanoseconds> now() const {
    return std::chrono::system_clock::now();
  }

  static const Clock& system() {
    static const Clock clock;
    return clock;
  }
};

}  // namespace borderline::detail
