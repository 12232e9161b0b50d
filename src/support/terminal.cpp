#include "support/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <tuple>
#include <utility>

#include "support/descriptor.hpp"
#include "support/threads.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

constexpr std::chrono::seconds kProgressDelay{1};
constexpr std::chrono::milliseconds kProgressInterval{100};  // smooth to the eye, and costs nothing
constexpr std::string_view kWipeLine = "\r\x1b[K";

std::mutex screen_mutex;
std::atomic<bool> progress_running = false;
bool progress_drawn = false;
bool line_unfinished = false;

// There is nowhere to report that standard error failed.
void write_error_stream(std::string_view text) { std::ignore = write_all(STDERR_FILENO, text); }

bool is_foreground_terminal() {
  if (isatty(STDERR_FILENO) == 0) return false;
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  return foreground < 0 || foreground == getpgrp();
}

// A line that wraps cannot be wiped. Any character past ASCII may take two columns.
std::string fit_to_terminal(std::string line) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  const std::size_t columns = known ? size.ws_col : 80;
  if (line.size() >= columns) line.resize(columns - 1);
  line.resize(line.size() - utf8::unfinished_size(line));
  return line;
}

}  // namespace

std::string harmless(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string shown;
  while (!text.empty()) {
    const auto [code, size] = utf8::first_character(text);
    if (size > 0 && code >= 0x20 && (code < 0x7F || code >= 0xA0)) {
      shown += text.substr(0, size);
      text.remove_prefix(size);
    } else {
      const auto byte = static_cast<unsigned char>(text[0]);
      shown += {'\\', 'x', kDigits[byte >> 4], kDigits[byte & 15]};
      text.remove_prefix(1);
    }
  }
  return shown;
}

void report(std::string_view program, std::string_view message) {
  std::string line(program);
  line += ": ";
  line += isatty(STDERR_FILENO) != 0 ? harmless(message) : std::string(message);
  line += '\n';
  const ScreenLock screen;
  write_error_stream(line);
}

ScreenLock::ScreenLock() {
  if (!progress_running) return;
  lock_ = std::unique_lock(screen_mutex);
  if (std::exchange(progress_drawn, false)) write_error_stream(kWipeLine);
}

void set_line_unfinished(bool unfinished) { line_unfinished = unfinished; }

ProgressLine::ProgressLine(std::function<std::string()> describe) : describe_(std::move(describe)) {
  if (!is_foreground_terminal()) return;
  progress_running = true;
  thread_ = try_start_thread([this] { show_until_done(); });
}

ProgressLine::~ProgressLine() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
  const ScreenLock wipe;
  progress_running = false;
}

void ProgressLine::show_until_done() {
  std::unique_lock lock(mutex_);
  std::chrono::milliseconds pause = kProgressDelay;
  while (!wake_.wait_for(lock, std::exchange(pause, kProgressInterval), [this] { return done_; })) {
    const std::string line = fit_to_terminal(harmless(describe_()));
    const std::lock_guard screen(screen_mutex);
    if (line_unfinished || (line.empty() && !progress_drawn) || !is_foreground_terminal()) continue;
    write_error_stream(std::string(kWipeLine) + line + "\r");
    progress_drawn = !line.empty();
  }
}

std::string progress_bar(double fraction) {
  constexpr std::size_t kCells = 20;
  const auto percent = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * 100);
  std::string bar = "[" + std::string(percent * kCells / 100, '#');
  bar.resize(kCells + 1, '-');
  const std::string digits = std::to_string(percent);
  return bar.append("]").append(4 - digits.size(), ' ').append(digits).append("%");
}

}  // namespace borderline::detail
