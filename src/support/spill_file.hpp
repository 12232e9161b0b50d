// A temporary file with no name, for bytes that must not stay in memory.
#pragma once

#include <cstdint>
#include <string_view>

#include "support/descriptor.hpp"
#include "support/stored_file.hpp"

namespace borderline::detail {

// It lies in $TMPDIR, or else in /tmp. The members throw InputError.
class SpillFile {
 public:
  // `contents` is for messages, as in "a long line", and must outlive the file.
  explicit SpillFile(std::string_view contents);

  void append(std::string_view bytes);
  std::uint64_t size() const { return size_; }
  StoredFile stored() const { return {file_.get()}; }

  // Gives the disk space back, where the file system can make holes.
  void discard(std::uint64_t offset, std::uint64_t size);

 private:
  [[noreturn]] void fail(int code) const;

  std::string_view contents_;
  Descriptor file_;
  std::uint64_t size_ = 0;
};

}  // namespace borderline::detail
