// Opening, owning and writing file descriptors.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

namespace borderline::detail {

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();  // leaves errno alone

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }
  int release() { return std::exchange(number_, -1); }

 private:
  int number_ = -1;
};

// As openat() with O_CLOEXEC, but through interruptions, and for a path of any length.
// Sets errno if it fails.
Descriptor open_at(int directory, const char* path, int flags);

// The same, one name at a time, so that the path may also hold any number of symbolic links.
Descriptor open_in_steps(int directory, std::string_view path, int flags);

// For main() to call first. If descriptor 0, 1 or 2 is closed, the next file to be opened would
// take its number, and output could land in that file. This fills each gap with a placeholder on
// which reads and writes still fail with EBADF.
void reserve_standard_descriptors();

// Whether the descriptor is closed, or is such a placeholder.
bool is_closed(int descriptor);

// Writes all of `bytes`, through interruptions, short writes and non-blocking descriptors.
// Returns 0, or the errno that stopped it.
[[nodiscard]] int write_all(int descriptor, std::string_view bytes);

// How many bytes a pipe holds, or a socket has ready; 0 if that is unknown.
std::size_t bytes_waiting(int descriptor);

// Widens a pipe once it has been found full. All the pipes of a user share one budget, which 64
// wide ones use up; after that, each new pipe of theirs is tiny.
class PipeWidener {
 public:
  explicit PipeWidener(int descriptor) : descriptor_(descriptor) {}

  // `bytes` have just been read, or are about to be written. Makes no system call once the pipe is
  // wide, or has proved to be no pipe.
  void widen_if_full(std::size_t bytes);

 private:
  int descriptor_;
  std::optional<int> capacity_;  // looked up at first need; negative if there is nothing to do
};

// How many files the process may have open.
std::size_t descriptor_limit();

// Raises the limit on open files as far as the system allows.
void allow_all_descriptors();

}  // namespace borderline::detail
