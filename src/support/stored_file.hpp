// A file that can be read at any offset, from any thread.
#pragma once

#include <cstdint>

#include "support/byte_stream.hpp"

namespace borderline::detail {

// Reading a smaller hole takes no longer than finding out where it ends.
inline constexpr std::uint64_t kMinHoleBytes = 256 << 10;

struct StoredFile {
  int descriptor = -1;     // borrowed
  std::uint64_t base = 0;  // where offset 0 lies in the file

  // Stores fewer than `size` bytes only at the end of the file. Both throw InputError.
  std::size_t read(std::uint64_t offset, char* buffer, std::size_t size) const;
  std::uint64_t size() const;

  // The first offset from `offset` on that is not in a hole, and the first that is. The end of the
  // file counts as either. A file system that cannot tell has no holes.
  std::uint64_t next_data(std::uint64_t offset) const;
  std::uint64_t next_hole(std::uint64_t offset) const;

  // Ask this first: looking for a hole in a file that has none can mean walking all its extents.
  bool is_sparse() const;
};

class FileShrank : public InputError {
 public:
  FileShrank() : InputError("the file shrank while it was being read") {}
};

}  // namespace borderline::detail
