#include "search/stray_timestamps.hpp"

#include "time/timestamp.hpp"

namespace borderline::detail {
namespace {

// A banner or a quotation seldom has this many lines that look like entries.
constexpr std::size_t kMinStrayLines = 3;

// Trying every notation is slow, so after this many lines only one in this many is tried. It is a
// prime, so that the sample does not keep step with a log's own rhythm.
constexpr unsigned kStraySampleStep = 251;

}  // namespace

void StrayTimestamps::inspect(std::string_view line, std::uint32_t& unstamped) {
  if (line.empty() || line[0] == ' ' || line[0] == '\t' || has_enough_) return;
  if (inspected_ < kStraySampleStep) {
    ++inspected_;
  } else if (++unstamped % kStraySampleStep != 0) {
    return;
  }
  const std::string_view stamp = evident_timestamp(line);
  if (stamp.empty()) return;
  const std::lock_guard lock(mutex_);
  if (has_enough_) return;
  if (example_.empty()) example_ = stamp;
  lines_.insert(std::hash<std::string_view>()(line));
  has_enough_ = lines_.size() == kMinStrayLines;
}

std::optional<std::string> StrayTimestamps::example() const {
  return has_enough_ ? std::optional(example_) : std::nullopt;
}

}  // namespace borderline::detail
