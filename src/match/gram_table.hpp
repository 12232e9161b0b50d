// A Bloom filter of q-grams: short runs of bytes taken from the starts of many patterns.
//
// With a stride of S, each pattern enters the grams at its first S offsets. Any occurrence then
// has one of them at a multiple of S, so the text needs a look-up only every S bytes.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

#include "match/kernels.hpp"

namespace borderline::detail {

class GramTable {
 public:
  static constexpr std::size_t kMaxGramLength = 24;

  // Reads kMaxGramLength bytes wherever it looks, whatever `length` is.
  GramTable(std::size_t length, std::size_t stride, std::size_t patterns, bool ignore_case)
      : stride_(stride), words_in_gram_((length + 7) / 8) {
    std::array<char, kMaxGramLength> kept{};
    std::fill_n(kept.begin(), length, ignore_case ? '\xDF' : '\xFF');
    std::memcpy(kept_bits_.data(), kept.data(), kept.size());
    const std::size_t grams = patterns * stride;
    const std::size_t roomy = std::min(grams * kRoomyCellsPerGram, kCachedCells);
    cells_.resize(std::bit_ceil(std::max({roomy, grams / kGramsInCrowdedCell, kMinCells})));
  }

  void add(const char* pattern) {
    for (std::size_t offset = 0; offset < stride_; ++offset) {
      const std::uint64_t code = hash<3>(pattern + offset);
      cells_[cell_of(code)] |= 1U << first_bit(code) | 1U << second_bit(code);
    }
  }

  // 1 if the gram at `text` may be in the table, else 0.
  template <std::size_t kWords = 3>
  std::uint32_t holds(const char* text) const {
    const std::uint64_t code = hash<kWords>(text);
    const std::uint32_t cell = cells_[cell_of(code)];
    return cell >> first_bit(code) & cell >> second_bit(code) & 1;
  }

  void filter(const char* text, std::size_t groups, std::uint64_t* masks) const {
    if (words_in_gram_ == 1) return filter_words<1>(text, groups, masks);
    return filter_words<2>(text, groups, masks);
  }

  // The longest gram that filter() can look up.
  static constexpr std::size_t kMaxFilterLength = 16;

 private:
  // Two bits in a 32-bit cell let through 1 gram in 2,000 when there are four cells for each,
  // and 1 in 50 when two share a cell. The first holds while the table fits in 128 KiB.
  static constexpr std::size_t kRoomyCellsPerGram = 4;
  static constexpr std::size_t kGramsInCrowdedCell = 2;
  static constexpr std::size_t kCachedCells = 32 << 10;
  static constexpr std::size_t kMinCells = 256;

  template <std::size_t kWords>
  std::uint64_t hash(const char* text) const {
    // The fractional parts of the golden ratio, and of the roots of 3 and 5: odd and patternless.
    constexpr std::array<std::uint64_t, 3> kMultipliers{0x9E3779B97F4A7C15, 0xBB67AE8584CAA73B,
                                                        0x3C6EF372FE94F82B};
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < kWords; ++i) {
      std::uint64_t word = 0;
      std::memcpy(&word, text + 8 * i, 8);
      sum += (word & kept_bits_[i]) * kMultipliers[i];
    }
    return sum;
  }

  // A product mixes best into its high bits, so all three come from there.
  std::size_t cell_of(std::uint64_t code) const { return (code << 10) >> 32 >> unused_bits(); }
  int unused_bits() const { return 32 - std::countr_zero(cells_.size()); }
  static std::uint32_t first_bit(std::uint64_t code) {
    return static_cast<std::uint32_t>(code >> 59);
  }
  static std::uint32_t second_bit(std::uint64_t code) { return code >> 54 & 31U; }

  template <std::size_t kWords>
  void filter_words(const char* text, std::size_t groups, std::uint64_t* masks) const {
    switch (stride_) {
      case 8: return filter_strided<kWords, 8>(text, groups, masks);
      case 4: return filter_strided<kWords, 4>(text, groups, masks);
      case 2: return filter_strided<kWords, 2>(text, groups, masks);
      default: return filter_strided<kWords, 1>(text, groups, masks);
    }
  }

  template <std::size_t kWords, std::size_t kStride>
  void filter_strided(const char* text, std::size_t groups, std::uint64_t* __restrict masks) const {
    for (std::size_t group = 0; group < groups; ++group, text += kGroup) {
      std::uint64_t found = 0;
#pragma GCC unroll 8
      for (std::size_t end = kGroup; end > 0; end -= kStride) {
        found = found << kStride | holds<kWords>(text + end - 1);
      }
      masks[group] = found * ((1U << kStride) - 1);  // a gram vouches for kStride alignments
    }
  }

  std::size_t stride_;
  std::size_t words_in_gram_;
  std::array<std::uint64_t, 3> kept_bits_{};
  std::vector<std::uint32_t> cells_;
};

}  // namespace borderline::detail
