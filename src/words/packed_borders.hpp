// A border array f in under three bits an entry, with constant work to read or to add any entry.
//
// The period i - f[i] never falls, and never passes n. So its rises, written in unary with a 1 to
// end each entry, take at most 2n bits in all. They are kept in blocks of 256 entries, which bounds
// the scan for an entry's 1:
//
//   f        0   0   1  1   2  3  2
//   period   1   2   2  3   3  3  5
//   bits     1  01   1 01   1  1  001
//
// A block in which the period stands still needs no bits, and one in which it leaps is kept as
// plain numbers, which are then shorter.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "words/chunked_array.hpp"
#include "words/letters.hpp"

namespace borderline::detail {

class PackedBorders {
 public:
  static constexpr std::size_t kBlockEntries =
      256;  // the 16 bytes of a Block add half a bit to each
  using Entries = std::array<Length, kBlockEntries>;

  Length size() const { return size_; }

  Length operator[](Length i) const {
    const auto index = static_cast<std::size_t>(i);
    if (index / kBlockEntries == full_blocks()) return open_[index % kBlockEntries];
    return index < kPlainEntries ? packed_->plain[index] : read_packed(index);
  }

  // Adds each value less `offset`. No entry may be more than one above the entry before it.
  void append(std::span<const Length> values, int offset);

  // Calls `visit` with each entry in turn. Faster than reading them one by one.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t block = 0; block < full_blocks(); ++block) {
      for (const Length entry : unpack(block)) visit(entry);
    }
    for (std::size_t i = 0; i < size_ % kBlockEntries; ++i) visit(open_[i]);
  }

 private:
  // Most words have only short borders, so the first entries are also kept ready to read.
  static constexpr std::size_t kPlainEntries = 4096;

  struct Block {
    Length first_period;
    std::uint64_t first_word : 48;  // so many words are more than any address space holds
    std::uint16_t words;  // 0 if the period stands still; kBlockEntries if they are the entries
  };
  static_assert(sizeof(Block) == 16);

  // Made with the first full block, so that a short array costs little to set up.
  struct Packed {
    std::array<std::int16_t, kPlainEntries> plain;
    ChunkedArray<Block> blocks;
    ChunkedArray<std::uint64_t> words;
  };

  std::size_t full_blocks() const { return static_cast<std::size_t>(size_) / kBlockEntries; }
  void pack_open_block();
  Length read_packed(std::size_t index) const;
  Entries unpack(std::size_t number) const;

  Length size_ = 0;
  std::unique_ptr<Packed> packed_;
  Entries open_;  // the entries after the last full block
};

}  // namespace borderline::detail
