#include "output/console.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <optional>
#include <system_error>
#include <utility>

#include "support/descriptor.hpp"
#include "support/terminal.hpp"

namespace borderline::detail {
namespace {

// A write this large is worth a system call of its own.
constexpr std::size_t kBulkBytes = 32 << 10;

// Prompt to a person, and too rare to cost anything.
constexpr std::chrono::milliseconds kLongestDelay{100};

[[noreturn]] void fail(int code) {
  if (code == EPIPE) throw OutputClosed();
  throw OutputError("write error: " + std::generic_category().message(code));
}

}  // namespace

Console::Console(std::string_view program, bool line_buffered)
    : program_(program), widener_(STDOUT_FILENO) {
  const bool open = ::fstat(STDOUT_FILENO, &status_) == 0;
  terminal_ = open && S_ISCHR(status_.st_mode) && ::isatty(STDOUT_FILENO) != 0;
  eager_ = line_buffered || terminal_;
  watches_reader_ = S_ISFIFO(status_.st_mode) || S_ISSOCK(status_.st_mode) || terminal_;
}

void Console::write(std::string_view bytes) {
  if (bytes.size() < kBulkBytes) {
    pending_ += bytes;
    if (pending_.size() >= kBulkBytes) flush();
    return;
  }
  widener_.widen_if_full(pending_.size() + bytes.size());
  flush();
  send(bytes);
}

void Console::flush() {
  if (pending_.empty()) return;
  const std::string bytes = std::exchange(pending_, {});  // not to be written twice after an error
  send(bytes);
}

void Console::sync() {
  flush();
  if (!durable_ || std::exchange(synced_, true)) return;
  if (::fdatasync(STDOUT_FILENO) != 0 && errno != EINVAL) fail(errno);
}

void Console::close() {
  sync();
  // Some file systems report a full disk only now.
  if (::close(STDOUT_FILENO) != 0 && errno != EBADF) fail(errno);
}

void Console::send(std::string_view bytes) {
  synced_ = false;
  fed_pipe_ = watches_reader_ && !terminal_;
  // A slow reader of a pipe must not hold up the progress line's thread, nor the other way round.
  std::optional<ScreenLock> screen;
  if (terminal_ || fed_pipe_) screen.emplace();
  if (terminal_) {
    set_line_unfinished(!bytes.ends_with('\n'));
  } else {
    screen.reset();
  }
  if (const int code = write_all(STDOUT_FILENO, bytes)) fail(code);
}

void Console::warn(std::string_view message) {
  flush();
  report(program_, message);
}

void Console::start_group(std::string_view separator) {
  if (std::exchange(grouped_, true)) write(separator);
}

bool Console::flush_is_due() const { return eager_ || Clock::now() - caught_up_ >= kLongestDelay; }

void Console::catch_up() {
  const Clock::time_point now = Clock::now();
  if (now - caught_up_ >= kLongestDelay) {
    caught_up_ = now;
    poll_with(-1, std::chrono::milliseconds(0));
  }
  flush();
}

void Console::wait_for(int descriptor, std::chrono::milliseconds limit) {
  flush();
  poll_with(descriptor, limit);
}

void Console::poll_with(int descriptor, std::chrono::milliseconds limit) const {
  std::array<pollfd, 2> watched{
      {{descriptor, POLLIN, 0}, {watches_reader_ ? STDOUT_FILENO : -1, 0, 0}}};
  ::poll(watched.data(), watched.size(), static_cast<int>(limit.count()));
  if (watched[1].revents != 0) throw OutputClosed();
}

bool Console::is_null_device() const {
  struct stat null {};
  return S_ISCHR(status_.st_mode) && ::stat("/dev/null", &null) == 0 &&
         null.st_rdev == status_.st_rdev;
}

bool Console::writes_to(const struct stat& file) const {
  return S_ISREG(status_.st_mode) && file.st_ino == status_.st_ino && file.st_dev == status_.st_dev;
}

}  // namespace borderline::detail
