#include "cli/border/output.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "support/descriptor.hpp"
#include "support/terminal.hpp"

namespace borderline::detail::border {
namespace {

constexpr std::size_t kOutputBytes = 64 << 10;  // what a pipe holds

}  // namespace

Output& Output::operator<<(std::string_view text) {
  while (buffer_.size() + text.size() > kOutputBytes) {
    const std::size_t room = kOutputBytes - buffer_.size();
    buffer_ += text.substr(0, room);
    text.remove_prefix(room);
    flush();
  }
  buffer_ += text;
  return *this;
}

Output& Output::write_number(std::int64_t number) {
  std::array<char, 20> digits{};
  return *this << std::string_view(digits.data(),
                                   std::to_chars(digits.begin(), digits.end(), number).ptr);
}

Output& Output::right_aligned(std::string_view text, std::size_t columns, std::size_t width) {
  return *this << std::string(width - std::min(columns, width), ' ') << text;
}

void Output::flush() {
  if (buffer_.empty()) return;
  static const bool on_terminal = isatty(STDOUT_FILENO) != 0;
  const ScreenLock screen;
  set_line_unfinished(on_terminal && buffer_.back() != '\n');
  const int error = write_all(STDOUT_FILENO, buffer_);
  buffer_.clear();
  if (error != 0) throw WriteError(error);
}

}  // namespace borderline::detail::border
