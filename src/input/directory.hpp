// An open directory: a list of names to read, and a place from which to open them.
#pragma once

#include <dirent.h>
#include <sys/types.h>

#include <memory>
#include <utility>

#include "support/descriptor.hpp"

namespace borderline::detail {

class Directory {
 public:
  using Id = std::pair<dev_t, ino_t>;

  // Stands for the working directory. It holds no descriptor, and cannot be read.
  Directory() = default;

  // Returns null, with errno set, if `opened` is not open or cannot be listed.
  static std::shared_ptr<Directory> adopt(Descriptor opened);

  int descriptor() const;
  Id id() const { return id_; }

  // The next entry other than . and .., valid until the next call. Returns null at the end, with
  // errno set to 0 unless a read failed.
  const dirent* read();

 private:
  struct Close {
    void operator()(DIR* stream) const { ::closedir(stream); }
  };

  std::unique_ptr<DIR, Close> stream_;
  Id id_;
};

}  // namespace borderline::detail
