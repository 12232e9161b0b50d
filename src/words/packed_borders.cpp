#include "words/packed_borders.hpp"

#include <algorithm>
#include <bit>

namespace borderline::detail {
namespace {

constexpr std::size_t kWordBits = 64;
constexpr std::uint64_t kFirstWordMask = (std::uint64_t{1} << 48) - 1;  // as Block::first_word

// The place of the 1 that has `rank` others below it.
int select_in_word(std::uint64_t word, int rank) {
  for (; rank > 0; --rank) word &= word - 1;
  return std::countr_zero(word);
}

// Entry k of a block has its 1 after k other ones, and after a 0 for each rise of the period.
constexpr Length place_of_one(Length k, Length entry, Length first_entry) {
  return k + (k - entry + first_entry);
}

constexpr Length entry_from_place(Length k, Length place, Length first_entry) {
  return 2 * k - place + first_entry;
}

}  // namespace

void PackedBorders::append(std::span<const Length> values, int offset) {
  while (!values.empty()) {
    const std::size_t used = size_ % kBlockEntries;
    const std::size_t count = std::min(values.size(), kBlockEntries - used);
    for (std::size_t i = 0; i < count; ++i) open_[used + i] = values[i] - offset;
    if (used + count == kBlockEntries) pack_open_block();
    size_ += static_cast<Length>(count);
    values = values.subspan(count);
  }
}

void PackedBorders::pack_open_block() {
  if (!packed_) packed_ = std::make_unique<Packed>();
  const std::size_t start = full_blocks() * kBlockEntries;
  if (start < kPlainEntries) std::ranges::copy(open_, packed_->plain.begin() + start);

  const Length first = open_.front();
  const auto bits =
      static_cast<std::size_t>(place_of_one(kBlockEntries - 1, open_.back(), first)) + 1;
  const std::size_t count =
      bits == kBlockEntries ? 0 : std::min((bits + kWordBits - 1) / kWordBits, kBlockEntries);
  const std::size_t first_word = packed_->words.size();
  if (count == kBlockEntries) {
    for (const Length entry : open_) packed_->words.push_back(entry);
  } else if (count > 0) {
    std::array<std::uint64_t, kBlockEntries> words;
    std::fill_n(words.begin(), count, 0);
    // Neighbours share a word, so four distant entries are set in turn, and none waits for another.
    constexpr Length kQuarter = kBlockEntries / 4;
    for (Length i = 0; i < kQuarter; ++i) {
      for (const Length k : {i, i + kQuarter, i + 2 * kQuarter, i + 3 * kQuarter}) {
        const auto place = static_cast<std::size_t>(place_of_one(k, open_[k], first));
        words[place / kWordBits] |= std::uint64_t{1} << place % kWordBits;
      }
    }
    for (std::size_t i = 0; i < count; ++i) packed_->words.push_back(words[i]);
  }
  packed_->blocks.push_back({static_cast<Length>(start) - first, first_word & kFirstWordMask,
                             static_cast<std::uint16_t>(count)});
}

Length PackedBorders::read_packed(std::size_t index) const {
  const Block& block = packed_->blocks[index / kBlockEntries];
  const auto k = static_cast<int>(index % kBlockEntries);
  const Length first = static_cast<Length>(index) - k - block.first_period;
  if (block.words == 0) return first + k;
  if (block.words == kBlockEntries)
    return static_cast<Length>(packed_->words[block.first_word + k]);
  int rank = k;
  for (std::size_t i = 0;; ++i) {
    const std::uint64_t word = packed_->words[block.first_word + i];
    const int ones = std::popcount(word);
    if (rank < ones) {
      return entry_from_place(k, static_cast<Length>(i * kWordBits) + select_in_word(word, rank),
                              first);
    }
    rank -= ones;
  }
}

PackedBorders::Entries PackedBorders::unpack(std::size_t number) const {
  const Block& block = packed_->blocks[number];
  const std::size_t start = number * kBlockEntries;
  Entries entries;
  if (block.words == 0 || block.words == kBlockEntries) {
    for (std::size_t k = 0; k < kBlockEntries; ++k) entries[k] = read_packed(start + k);
    return entries;
  }
  const Length first = static_cast<Length>(start) - block.first_period;
  Length k = 0;
  for (std::size_t i = 0; i < block.words; ++i) {
    for (std::uint64_t word = packed_->words[block.first_word + i]; word != 0; word &= word - 1) {
      entries[k] =
          entry_from_place(k, static_cast<Length>(i * kWordBits) + std::countr_zero(word), first);
      ++k;
    }
  }
  return entries;
}

}  // namespace borderline::detail
