#include "match/multi_prefilter.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>
#include <iterator>
#include <utility>

#include "match/ascii.hpp"

namespace borderline::detail {
namespace {

// The shortest pattern of each layer. Past 8 bytes, a gram is selective enough for any text.
constexpr std::array<std::size_t, 4> kLayerLengths{8, 4, 2, 1};

// Teddy's shuffles are several times faster than hashing, but blur as their buckets fill. They give
// way sooner to a table that has a stride.
constexpr std::size_t kMaxForTeddy = 48;
constexpr std::size_t kMaxForTeddyIfStrided = 16;

// How far past its alignment a test may read: a stride, then a gram.
constexpr std::size_t kOverread = 8 + GramTable::kMaxGramLength;

struct GramShape {
  std::size_t length;
  std::size_t stride;
};

// The longest stride whose grams would still turn away all but a thousandth of random text.
GramShape choose_shape(std::span<const std::string_view> patterns, std::size_t window) {
  constexpr double kSparseness = 1000;
  constexpr std::size_t kEffectiveLetters = 12;  // real text is no more varied than this
  constexpr std::size_t kMaxGrams = 1 << 20;     // more would only miss the cache
  constexpr std::size_t kSamplePatterns = 256;
  std::bitset<256> letters;
  for (const std::string_view pattern :
       patterns.first(std::min(patterns.size(), kSamplePatterns))) {
    for (const char byte : pattern.substr(0, window)) letters.set(static_cast<unsigned char>(byte));
  }
  const auto alphabet = static_cast<double>(std::min(letters.count(), kEffectiveLetters));
  for (std::size_t stride = 8; stride > 1; stride /= 2) {
    if (stride > window || (stride > 4 && patterns.size() * stride > kMaxGrams)) continue;
    const auto enough = [&](std::size_t length) {
      return std::pow(alphabet, length) >=
             kSparseness * static_cast<double>(patterns.size() * stride);
    };
    const std::size_t length = std::min(window - stride + 1, GramTable::kMaxFilterLength);
    if (enough(length)) return {length > 8 && enough(8) ? 8 : length, stride};
  }
  return {std::min(window, GramTable::kMaxFilterLength), 1};
}

GramTable make_table(std::span<const std::string_view> patterns, GramShape shape,
                     bool ignore_case) {
  GramTable table(shape.length, shape.stride, patterns.size(), ignore_case);
  for (const std::string_view pattern : patterns) {
    std::array<char, kOverread> padded{};
    pattern.copy(padded.data(), padded.size());
    table.add(padded.data());
  }
  return table;
}

TeddyMasks make_teddy_masks(std::vector<std::string_view> patterns, std::size_t window,
                            bool ignore_case) {
  std::ranges::sort(patterns);  // similar patterns blur a shared bucket least
  TeddyMasks tables;
  for (std::size_t i = 0; i < TeddyMasks::kOffsets; ++i) {
    // Bytes far apart say more than neighbours do.
    tables.offset[i] = i * (window - 1) / (TeddyMasks::kOffsets - 1);
    for (std::size_t rank = 0; rank < patterns.size(); ++rank) {
      const auto bucket =
          static_cast<std::uint8_t>(1U << (rank * TeddyMasks::kBuckets / patterns.size()));
      const char byte = patterns[rank][tables.offset[i]];
      const char other_case = ignore_case && ascii::is_letter(byte) ? ascii::kCaseBit : 0;
      tables.low[i][byte & 15] |= bucket;
      tables.high[i][byte >> 4 & 15] |= bucket;
      tables.high[i][(byte ^ other_case) >> 4 & 15] |= bucket;
    }
  }
  return tables;
}

}  // namespace

MultiPrefilter::MultiPrefilter(std::span<const std::string_view> patterns, bool ignore_case,
                               const Kernels& kernels)
    : kernels_(kernels) {
  // While each pattern has a bucket to itself, one pass serves all that fill every offset.
  const bool few = patterns.size() <= TeddyMasks::kBuckets;
  std::size_t too_long = SIZE_MAX;
  for (const std::size_t length : kLayerLengths) {
    if (few && length > TeddyMasks::kOffsets) continue;
    std::vector<std::string_view> layer;
    std::ranges::copy_if(patterns, std::back_inserter(layer), [&](std::string_view pattern) {
      return pattern.size() >= length && pattern.size() < too_long;
    });
    if (!layer.empty()) add_layer(std::move(layer), ignore_case);
    too_long = length;
  }
}

void MultiPrefilter::add_layer(std::vector<std::string_view> patterns, bool ignore_case) {
  const std::size_t window =
      std::min(std::ranges::min(patterns, {}, &std::string_view::size).size(), kWindow);
  const GramShape shape = choose_shape(patterns, window);
  GramTable starts = make_table(patterns, {window, 1}, ignore_case);
  if (kernels_.filter_with_teddy != nullptr &&
      patterns.size() <= (shape.stride >= 4 ? kMaxForTeddyIfStrided : kMaxForTeddy)) {
    layers_.push_back(
        {make_teddy_masks(std::move(patterns), window, ignore_case), std::move(starts)});
  } else {
    layers_.push_back({make_table(patterns, shape, ignore_case), std::move(starts)});
  }
}

std::size_t MultiPrefilter::filter(std::string_view text, Masks& masks) const {
  if (text.size() >= kGroup + kOverread) {
    const std::size_t groups = std::min((text.size() - kOverread) / kGroup, kBatchGroups);
    filter_groups(text.data(), groups, masks);
    return groups * kGroup;
  }
  std::array<char, kGroup + kOverread> padded{};
  text.copy(padded.data(), padded.size());
  filter_groups(padded.data(), 1, masks);
  return std::min(text.size(), kGroup);
}

void MultiPrefilter::filter_groups(const char* text, std::size_t groups, Masks& masks) const {
  std::fill_n(masks.begin(), groups, 0);
  for (const Layer& layer : layers_) {
    Masks rough;
    if (const auto* teddy = std::get_if<TeddyMasks>(&layer.rough)) {
      kernels_.filter_with_teddy(text, groups, *teddy, rough.data());
    } else {
      kernels_.filter_with_grams(text, groups, std::get<GramTable>(layer.rough), rough.data());
    }
    // Listing the groups first saves a mispredicted branch on each.
    std::uint32_t occupied = 0;
    for (std::size_t group = groups; group-- > 0;) {
      occupied = occupied << 1 | (rough[group] != 0 ? 1 : 0);
    }
    for (; occupied != 0; occupied &= occupied - 1) {
      const int group = std::countr_zero(occupied);
      for (std::uint64_t left = rough[group]; left != 0; left &= left - 1) {
        const int bit = std::countr_zero(left);
        masks[group] |= std::uint64_t{layer.starts.holds(text + group * kGroup + bit)} << bit;
      }
    }
  }
}

}  // namespace borderline::detail
