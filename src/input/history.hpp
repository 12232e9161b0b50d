// The part of an input that may still have to be printed, in flat memory however long it is.
//
// The newest bytes are in the current block, and those before them in memory. Older ones are read
// again from the file, or, if they came from a stream, from a temporary file that has no name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/stored_file.hpp"
#include "support/buffer.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

// Offsets are the input's. The members throw InputError.
class History {
 public:
  // Keeps about `memory_bytes` in memory.
  explicit History(std::size_t memory_bytes) : memory_limit_(memory_bytes) {}

  void start(std::uint64_t offset, std::optional<StoredFile> file);

  // The next bytes, borrowed until keep_from() says how much is still needed.
  void show(std::string_view block) { block_ = block; }
  void keep_from(std::uint64_t offset);

  std::uint64_t begin() const { return begin_; }
  std::uint64_t end() const { return block_offset() + block_.size(); }

  // At least one byte that starts, or ends, at `offset`. Valid until the next call.
  std::string_view from(std::uint64_t offset);
  std::string_view until(std::uint64_t offset);

 private:
  struct Stretch {
    std::uint64_t offset = 0;
    std::string_view bytes;
  };

  std::uint64_t block_offset() const { return memory_offset_ + memory_.size(); }
  Stretch stretch_with(std::uint64_t offset);
  void spill();

  std::size_t memory_limit_;
  std::uint64_t begin_ = 0;
  std::optional<StoredFile> file_;
  Descriptor spill_;
  std::uint64_t spill_offset_ = 0;  // of the temporary file's first byte
  std::uint64_t memory_offset_ = 0;
  std::string memory_;
  std::string_view block_;
  Stretch page_;  // the bytes last read back
  Buffer page_buffer_;
};

}  // namespace borderline::detail
