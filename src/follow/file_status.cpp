#include "follow/file_status.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "support/byte_stream.hpp"

namespace borderline::detail {
namespace {

FileTime nanoseconds(const statx_timestamp& time) {
  return static_cast<std::uint64_t>(time.tv_sec) * std::nano::den + time.tv_nsec;
}

FileStatus status_at(int directory, const char* path, int flags) {
  struct statx found {};
  if (::statx(directory, path, flags | AT_STATX_FORCE_SYNC, STATX_BASIC_STATS | STATX_BTIME,
              &found) != 0) {
    throw InputError::from_errno();
  }
  if (S_ISDIR(found.stx_mode)) throw InputError(std::generic_category().message(EISDIR));
  if (!S_ISREG(found.stx_mode)) throw InputError("not a regular file");
  const FileId id{makedev(found.stx_dev_major, found.stx_dev_minor), found.stx_ino,
                  (found.stx_mask & STATX_BTIME) != 0 ? nanoseconds(found.stx_btime) : 0};
  return {{id, found.stx_size, nanoseconds(found.stx_mtime)},
          nanoseconds(found.stx_atime),
          nanoseconds(found.stx_ctime),
          found.stx_nlink == 0};
}

}  // namespace

bool FileStatus::changed_within(std::chrono::nanoseconds span, const Clock& clock) const {
  const auto now = clock.now().time_since_epoch();
  // A file server's clock may be ahead.
  return std::chrono::abs(now - std::chrono::nanoseconds(changed)) < span;
}

FileStatus status_of(const std::string& path) { return status_at(AT_FDCWD, path.c_str(), 0); }

FileStatus status_of(int descriptor) { return status_at(descriptor, "", AT_EMPTY_PATH); }

std::optional<FileId> id_of(const std::string& path) {
  try {
    return status_of(path).id;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

bool exists(const std::string& path) {
  return ::access(path.c_str(), F_OK) == 0 || errno != ENOENT;
}

}  // namespace borderline::detail
