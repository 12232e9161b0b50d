// An open input, and the source that suits it.
#pragma once

#include <sys/stat.h>

#include <variant>

#include "decode/decode.hpp"
#include "input/file_source.hpp"
#include "input/stream_source.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

// The members throw InputError.
class Input {
 public:
  // Standard input, from its current position.
  Input();
  // `path` is relative to the open directory. A FIFO's writer is not waited for.
  Input(int directory, const char* path, bool follow_links);

  int descriptor() const { return descriptor_; }
  const struct stat& status() const { return status_; }

  // A pipe, a terminal, a socket: reading may wait, and what is read is gone.
  bool is_live() const;

  // Looks at the first bytes of a stored file. `head_buffer` is borrowed until the input closes.
  Source& open_source(IoMode mode, const DecodeOptions& options, const Warn& warn,
                      Buffer& head_buffer);

  // After open_source(): null unless the bytes are searched as they are stored.
  FileSource* plain_file() { return std::get_if<FileSource>(&source_); }

  // For standard input, which the next program inherits.
  void leave_at(std::uint64_t offset);
  void leave_at_end();

 private:
  Descriptor owned_;
  int descriptor_ = 0;
  struct stat status_ {};
  std::variant<std::monostate, FileSource, StreamSource> source_;
};

}  // namespace borderline::detail
