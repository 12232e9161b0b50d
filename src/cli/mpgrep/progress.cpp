#include "cli/mpgrep/progress.hpp"

#include <unistd.h>

#include <utility>

namespace borderline::detail {
namespace {

// Less than this is a small search, or a trickle from a live log. Neither needs a bar.
constexpr std::uint64_t kBulkBytes = 64 << 10;

}  // namespace

Progress::Progress(const StandardOutput& output, bool wanted)
    : output_(output), wanted_(wanted && ::isatty(STDERR_FILENO) != 0) {}

void Progress::update(std::string_view name, std::optional<double> fraction, std::uint64_t bytes) {
  {
    const std::lock_guard lock(mutex_);
    name_ = name;
    fraction_ = fraction;
    bytes_ = bytes;
  }
  if (!line_ && bytes >= 16 * kBulkBytes) line_.emplace([this] { return describe(); });
}

std::string Progress::describe() {
  // What the next program prints would land on top of the bar.
  if (output_.has_fed_a_pipe()) return {};
  const std::lock_guard lock(mutex_);
  const bool flowing = bytes_ >= std::exchange(bytes_shown_, bytes_) + kBulkBytes;
  if (!fraction_ && !flowing) return {};
  return (fraction_ ? progress_bar(*fraction_) + "  " : "") + std::to_string(bytes_ >> 20) +
         " MiB  " + name_;
}

}  // namespace borderline::detail
