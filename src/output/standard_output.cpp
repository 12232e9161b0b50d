#include "output/standard_output.hpp"

#include <optional>
#include <system_error>
#include <utility>

#include "support/terminal.hpp"

namespace borderline::detail {
namespace {

[[noreturn]] void fail_to_write(int code) {
  if (code == EPIPE) throw OutputClosed();
  throw OutputError("write error: " + std::generic_category().message(code));
}

}  // namespace

StandardOutput::StandardOutput(std::string_view program, bool line_buffered)
    : program_(program), line_buffered_(line_buffered) {
  const bool open = ::fstat(STDOUT_FILENO, &status_) == 0;
  terminal_ = open && S_ISCHR(status_.st_mode) && ::isatty(STDOUT_FILENO) != 0;
  pipe_ = S_ISFIFO(status_.st_mode) || S_ISSOCK(status_.st_mode);
}

void StandardOutput::write(std::string_view bytes) {
  synced_ = false;
  fed_pipe_ = pipe_;
  if (pipe_) widener_.widen_if_full(bytes.size());
  // The lock wipes the progress line. It is not held while a pipe's slow reader is waited for.
  std::optional<ScreenLock> screen;
  if (terminal_ || pipe_) screen.emplace();
  if (terminal_) {
    set_line_unfinished(!bytes.ends_with('\n'));
  } else {
    screen.reset();
  }
  if (const int code = write_all(STDOUT_FILENO, bytes)) fail_to_write(code);
}

void StandardOutput::report(const Message& message) {
  detail::report(program_,
                 message.input.empty() ? message.text : message.input + ": " + message.text);
}

void StandardOutput::sync() {
  if (!S_ISREG(status_.st_mode) || std::exchange(synced_, true)) return;
  if (::fdatasync(STDOUT_FILENO) != 0 && errno != EINVAL) fail_to_write(errno);
}

void StandardOutput::close() {
  if (::close(STDOUT_FILENO) != 0 && errno != EBADF) fail_to_write(errno);
}

bool StandardOutput::is_null_device() const {
  struct stat null {};
  return S_ISCHR(status_.st_mode) && ::stat("/dev/null", &null) == 0 &&
         null.st_rdev == status_.st_rdev;
}

bool StandardOutput::is_file(const struct stat& file) const {
  return S_ISREG(status_.st_mode) && file.st_ino == status_.st_ino && file.st_dev == status_.st_dev;
}

}  // namespace borderline::detail
