// Files, pipes and decoders all reach the search as a run of blocks.
#pragma once

#include <cstdint>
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
  std::uint64_t zeros = 0;  // a hole in a sparse file, in place of any bytes
  bool cut_short = false;   // the file shrank, and ends here

  // For the source's own use.
  Buffer buffer;
  std::shared_ptr<Mapping> mapping;
  std::uint64_t position = 0;
  std::size_t claimed = 0;  // what load() has to bring in

  // Whether `bytes` can change while they are being read, and are gone after Source::settle().
  bool is_volatile = false;

  // For the next claim.
  void clear() {
    bytes = {};
    zeros = claimed = 0;
    cut_short = is_volatile = false;
  }

  // How much of the input a claim has taken.
  std::uint64_t size() const { return claimed > 0 ? claimed : zeros + bytes.size(); }

  // A part of `bytes`, in a place where it lasts until the next claim.
  std::string_view preserve(std::string_view part) {
    if (!is_volatile || part.empty()) return part;
    char* copy = buffer.data() + (part.data() - bytes.data());
    return {copy, part.copy(copy, part.size())};
  }

  char* make_writable() {
    if (bytes.data() != buffer.data()) {
      bytes.copy(buffer.reserve(bytes.size()), bytes.size());
      bytes = {buffer.data(), bytes.size()};
      is_volatile = false;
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

  // Whether the last head() is all that a later one could give.
  virtual bool head_is_complete() const { return true; }

  // Gives the writer of a live input a moment to complete the head.
  virtual void await_head() {}

  // Reserves the next bytes, at least one, in a cleared block. One call at a time.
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
