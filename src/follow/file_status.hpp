// What the file system says of a file.
#pragma once

#include <chrono>
#include <compare>
#include <cstdint>
#include <string>

namespace borderline::detail {

struct FileId {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;
  std::uint64_t birth = 0;  // tells a reused inode apart; 0 where it is not recorded

  auto operator<=>(const FileId&) const = default;
};

// While it stays the same, the file is unlikely to have been written to.
struct FileStamp {
  FileId id;
  std::uint64_t size = 0;
  std::uint64_t modified = 0;  // in nanoseconds since 1970, as are the other times

  bool operator==(const FileStamp&) const = default;
};

struct FileStatus : FileStamp {
  std::uint64_t changed = 0;  // unlike `modified`, no program can set it back
  bool deleted = false;

  bool changed_within(std::chrono::nanoseconds span) const;
};

// Both throw InputError, also for anything but a regular file.
FileStatus status_of(const std::string& path);
FileStatus status_of(int descriptor);

// Whether the path leads anywhere.
bool exists(const std::string& path);

}  // namespace borderline::detail
