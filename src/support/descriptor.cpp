#include "support/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstring>
#include <string>

namespace borderline::detail {
namespace {

// The most that Linux grants an ordinary user. It halves the time to drain a fast producer.
constexpr int kPipeBytes = 1 << 20;

Descriptor open_once(int directory, const char* path, int flags) {
  for (;;) {
    Descriptor file(::openat(directory, path, flags | O_CLOEXEC));
    if (file || errno != EINTR) return file;
  }
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ < 0) return;
  const int code = errno;
  ::close(number_);
  errno = code;
}

Descriptor open_at(int directory, const char* path, int flags) {
  return std::strlen(path) < PATH_MAX ? open_once(directory, path, flags)
                                      : open_in_steps(directory, path, flags);
}

Descriptor open_in_steps(int directory, std::string_view path, int flags) {
  Descriptor reached;
  for (;;) {
    const std::size_t next = path.find_first_not_of('/', path.find('/'));
    const std::string name(path.substr(0, next));
    if (next == std::string_view::npos) return open_once(directory, name.c_str(), flags);
    reached = open_once(directory, name.c_str(), O_PATH | O_DIRECTORY);
    if (!reached) return reached;
    directory = reached.get();
    path.remove_prefix(next);
  }
}

void reserve_standard_descriptors() {
  for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(number, F_GETFD) >= 0) continue;
    // A descriptor of a link cannot be opened again through /dev/stdin, and without /proc there is
    // no /dev/stdin. The lowest free number is the one to fill.
    Descriptor placeholder = open_once(AT_FDCWD, "/proc/self", O_PATH | O_NOFOLLOW);
    if (!placeholder) placeholder = open_once(AT_FDCWD, "/", O_PATH);
    placeholder.release();
  }
}

bool is_closed(int descriptor) {
  const int flags = ::fcntl(descriptor, F_GETFL);
  return flags < 0 || (flags & O_PATH) != 0;
}

int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd room{descriptor, POLLOUT, 0};
      ::poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

std::size_t bytes_waiting(int descriptor) {
  int count = 0;
  return ::ioctl(descriptor, FIONREAD, &count) == 0 ? count : 0;
}

void PipeWidener::widen_if_full(std::size_t bytes) {
  if (!capacity_) capacity_ = ::fcntl(descriptor_, F_GETPIPE_SZ);
  if (*capacity_ < 0) return;
  // A pipe is full when all its pages are taken, though some may be only partly used.
  const std::size_t full = *capacity_ - *capacity_ / 8;
  if (bytes + bytes_waiting(descriptor_) < full) return;
  // The other end may have made it wider still.
  if (::fcntl(descriptor_, F_GETPIPE_SZ) < kPipeBytes)
    ::fcntl(descriptor_, F_SETPIPE_SZ, kPipeBytes);
  capacity_ = -1;
}

std::size_t descriptor_limit() {
  rlimit limit{};
  return ::getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur : _POSIX_OPEN_MAX;
}

void allow_all_descriptors() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &limit);
}

}  // namespace borderline::detail
