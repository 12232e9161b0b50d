// Opens a file for reading, and finds out what kind it is. All inputs are opened here.
#pragma once

#include <fcntl.h>
#include <sys/stat.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "decode/decode.hpp"
#include "support/descriptor.hpp"
#include "support/stored_file.hpp"

namespace borderline::detail {

// A file that needs no decoding, and so can be read at any offset.
struct PlainFile {
  StoredFile stored;
  std::uint64_t size;
  std::string_view head;  // its first bytes
};

// The members throw InputError.
class OpenFile {
 public:
  // `path` is relative to the open directory, and may be longer than PATH_MAX. Waits for another
  // process to give up its lease, but not for a FIFO's writer.
  explicit OpenFile(const char* path, int directory = AT_FDCWD, bool follow_links = true);

  // A descriptor that stays open afterwards, such as standard input, from its current position.
  static OpenFile borrow(int descriptor) { return OpenFile(descriptor); }

  int descriptor() const { return descriptor_; }
  const struct stat& status() const { return status_; }  // as it was on opening

  // A pipe, a terminal, a socket: reading may wait, and what is read is gone.
  bool is_live() const;

  // Reads the first bytes into `head`, which holds 4 KiB or more, and leaves the position alone.
  // Returns nothing if the file has to be read in order, through decode().
  std::optional<PlainFile> sniff(std::span<char> head, const DecodeOptions& options,
                                 const Warn& warn) const;

 private:
  explicit OpenFile(int borrowed);

  Descriptor owned_;
  int descriptor_;
  struct stat status_ {};
};

}  // namespace borderline::detail
