// Whether to map a file or read it. Neither always wins: it depends on the kernel, the CPU, and
// how the file came into the cache. So a big file is timed both ways, a lap at a time, as it is
// searched.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <utility>

#include "input/mapping.hpp"
#include "support/clock.hpp"

namespace borderline::detail {

enum class IoMode { kAuto, kMap, kRead };

class IoChooser {
 public:
  IoChooser(IoMode mode, std::uint64_t size, const Clock& clock = Clock::system())
      : clock_(&clock),
        timing_(mode == IoMode::kAuto && size >= kWorthATrial),
        mapping_(mode == IoMode::kMap) {}

  // Whether to map the block at this position in the file.
  bool maps(std::uint64_t position) {
    if (timing_ && position % kLapBytes == 0) start_lap(clock_->ticks());
    return mapping_;
  }

  void give_up_mapping() { timing_ = mapping_ = false; }

 private:
  static constexpr std::uint64_t kLapBytes = Mapping::kBytes;
  static constexpr std::uint64_t kWorthATrial = 8 * kLapBytes;
  // The first lap also starts the threads, and so says little.
  static constexpr unsigned kOpeningLaps = 2;
  // The slower way gets another lap when this many times its loss has passed. So one unlucky lap
  // does not decide, and the trials stay rare.
  static constexpr int kRetryFactor = 128;

  void start_lap(Clock::Ticks now) {
    const Clock::Ticks::duration took = now - std::exchange(lap_started_, now);
    if (laps_++ == 0) return;
    // A lap can be held up by anything, but not sped up. So a pace falls at once and rises slowly.
    Clock::Ticks::duration& pace = paces_[mapping_];
    pace = pace == Clock::Ticks::duration::zero() ? took : std::min(took, pace + pace / 8);
    if (laps_ <= kOpeningLaps) return;
    const bool faster = paces_[true] < paces_[false];  // an untried way counts as the faster
    if (mapping_ != faster) retry_at_ = now + kRetryFactor * (pace - paces_[faster]);
    mapping_ = mapping_ == faster && now >= retry_at_ ? !faster : faster;
    if (paces_[true] == Clock::Ticks::duration::zero()) retry_at_ = now;
  }

  const Clock* clock_;
  bool timing_;
  bool mapping_;
  unsigned laps_ = 0;
  std::array<Clock::Ticks::duration, 2> paces_{};  // of a lap that is read, and one that is mapped
  Clock::Ticks lap_started_;
  Clock::Ticks retry_at_;
};

}  // namespace borderline::detail
