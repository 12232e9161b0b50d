#include "support/stored_file.hpp"

#include <linux/fs.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace borderline::detail {
namespace {

// Leaves the descriptor's position alone, since standard input shares it with other programs.
off_t find_extent(int descriptor, std::uint64_t from, int whence) {
  const off_t position = ::lseek(descriptor, 0, SEEK_CUR);
  const off_t found = ::lseek(descriptor, static_cast<off_t>(from), whence);
  if (found >= 0) ::lseek(descriptor, position, SEEK_SET);
  return found;
}

}  // namespace

std::uint64_t StoredFile::next_data(std::uint64_t offset) const {
  // The size comes first, so that data appended meanwhile is not taken for a part of the hole.
  const std::uint64_t end = size();
  const off_t found = find_extent(descriptor, base + offset, SEEK_DATA);
  if (found < 0) return errno == ENXIO ? std::max(offset, end) : offset;
  return std::max<std::uint64_t>(found, base + offset) - base;
}

std::uint64_t StoredFile::next_hole(std::uint64_t offset) const {
  const off_t found = find_extent(descriptor, base + offset, SEEK_HOLE);
  return found < 0 ? UINT64_MAX : std::max<std::uint64_t>(found, base + offset) - base;
}

std::size_t StoredFile::read(std::uint64_t offset, char* buffer, std::size_t size) const {
  std::size_t done = 0;
  while (done < size) {
    const ssize_t count =
        ::pread(descriptor, buffer + done, size - done, static_cast<off_t>(base + offset + done));
    if (count == 0) break;
    if (count > 0) {
      done += static_cast<std::size_t>(count);
    } else if (errno != EINTR) {
      throw InputError::from_errno();
    }
  }
  return done;
}

std::uint64_t StoredFile::size() const {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) throw InputError::from_errno();
  auto whole = static_cast<std::uint64_t>(status.st_size);
  if (S_ISBLK(status.st_mode) && ::ioctl(descriptor, BLKGETSIZE64, &whole) != 0) {
    throw InputError::from_errno();
  }
  return whole - std::min(whole, base);
}

bool StoredFile::is_sparse() const {
  constexpr off_t kBytesPerStatBlock = 512;
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) &&
         status.st_blocks * kBytesPerStatBlock < status.st_size;
}

}  // namespace borderline::detail
