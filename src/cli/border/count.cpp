// `border count`: counts or lists border arrays, and shows how far it is.
#include <atomic>
#include <charconv>

#include "borderline/counting.hpp"
#include "cli/border/commands.hpp"
#include "support/terminal.hpp"

namespace borderline::detail::border {
namespace {

std::size_t length_operand(const Settings& settings) {
  if (settings.operands.size() != 1) throw cli::UsageError("expected one length N");
  const std::string& text = settings.operands.front();
  const std::size_t limit = settings.list ? kMaxListedLength : kMaxCountedLength;
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (error != std::errc() || end != text.data() + text.size() || length > limit) {
    throw cli::UsageError("invalid length '" + text + "': expected a whole number up to the " +
                          "limit of " + std::to_string(limit));
  }
  return length;
}

}  // namespace

Status run_count(const Settings& settings, Output& out) {
  const std::size_t length = length_operand(settings);
  std::atomic<std::uint64_t> found = 0;
  std::atomic<double> done = 0;
  const ProgressLine progress(
      [&] { return progress_bar(done) + "  " + std::to_string(found) + " arrays"; });
  const CountOptions options{.max_alphabet = settings.max_alphabet,
                             .progress = [&](std::uint64_t so_far, double share) {
                               found = so_far;
                               done = share;
                             }};
  if (settings.list) {
    const auto print = [&](std::span<const std::int32_t> array) {
      out.join(array, " ") << "\n";
      return true;
    };
    list_border_arrays(length, print, options);
  } else {
    out << std::to_string(count_border_arrays(length, options)) << "\n";
  }
  return kSuccess;
}

}  // namespace borderline::detail::border
