#include "input/stored_file.hpp"

#include <linux/fs.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

namespace borderline::detail {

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

}  // namespace borderline::detail
