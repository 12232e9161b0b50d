// An input has one format of timestamp, so a line in another gets the time of the line above it. If
// a log changes its format, whole stretches then fall outside a window, and the user has to know.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace borderline::detail {

// One for each input, shared by its threads.
class StrayTimestamps {
 public:
  // For a line in which the input's format finds no timestamp. `unstamped` is the calling thread's
  // count of such lines.
  void inspect(std::string_view line, std::uint32_t& unstamped);

  // One of them, once there are too many for a banner or a quotation.
  std::optional<std::string> example() const;

 private:
  std::atomic<unsigned> inspected_ = 0;
  std::atomic<bool> has_enough_ = false;
  std::mutex mutex_;
  std::set<std::size_t> lines_;  // their hashes, since a search may read a line several times
  std::string example_;
};

}  // namespace borderline::detail
