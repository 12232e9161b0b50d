#include "input/directory.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <string_view>

namespace borderline::detail {

std::shared_ptr<Directory> Directory::adopt(Descriptor opened) {
  struct stat status {};
  if (!opened || ::fstat(opened.get(), &status) != 0) return nullptr;
  auto directory = std::make_shared<Directory>();
  directory->id_ = {status.st_dev, status.st_ino};
  directory->stream_.reset(::fdopendir(opened.get()));
  if (!directory->stream_) return nullptr;
  opened.release();
  return directory;
}

int Directory::descriptor() const { return stream_ ? ::dirfd(stream_.get()) : AT_FDCWD; }

const dirent* Directory::read() {
  for (;;) {
    errno = 0;
    const dirent* child = ::readdir(stream_.get());
    if (child == nullptr) return nullptr;
    const std::string_view name = child->d_name;
    if (name != "." && name != "..") return child;
  }
}

}  // namespace borderline::detail
