// Files, pipes and decoders all reach the search as a run of blocks.
#pragma once

#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <string_view>

#include "support/buffer.hpp"
#include "support/byte_stream.hpp"

namespace borderline::detail {

class Mapping;

// The start of an input, by which it is judged to be binary. GNU grep's first read has this size.
inline constexpr std::size_t kHeadBytes = 96 << 10;

struct Block {
  std::string_view bytes;
  bool cut_short = false;  // the file shrank, and ends here

  // For the source's own use.
  Buffer buffer;
  std::shared_ptr<Mapping> mapping;
  std::uint64_t position = 0;
  std::size_t claimed = 0;  // what load() has to bring in

  // Mapped bytes can vanish, so only those that are kept can be read after Source::settle().
  void keep(std::size_t from, std::size_t to) {
    if (mapping && bytes.data() != buffer.data()) {
      std::memcpy(buffer.data() + from, bytes.data() + from, to - from);
    }
  }

  char* make_writable() {
    if (bytes.data() != buffer.data()) {
      bytes.copy(buffer.reserve(bytes.size()), bytes.size());
      bytes = {buffer.data(), bytes.size()};
    }
    return buffer.data();
  }
};

// A block that is read must stay in the cache until it is searched. A mapped one comes from memory
// as it is searched, and can be larger.
struct BlockLimits {
  std::size_t read;
  std::size_t mapped;
};

enum class ReadStatus { kReady, kWouldBlock, kEnd };

// The members throw InputError, and none waits long for the outside world.
class Source {
 public:
  virtual ~Source() = default;

  // Up to kHeadBytes, without using them up; nothing until the first have arrived.
  virtual std::optional<std::string_view> head() = 0;

  // Reserves the next bytes, at least one. One call at a time.
  virtual ReadStatus claim(Block& block, BlockLimits most) = 0;

  // These two run on the claiming thread, side by side with those for other blocks. If settle()
  // returns false, the bytes changed under the reader, and the block must be loaded again.
  virtual void load(Block& /*block*/) {}
  virtual bool settle(Block& /*block*/) { return true; }

  // Whether claim() has thrown after the last good byte of a stream.
  virtual bool has_failed() const { return false; }

  // How many more bytes are sure to come.
  virtual std::uint64_t known_remainder() const { return 0; }
};

}  // namespace borderline::detail
