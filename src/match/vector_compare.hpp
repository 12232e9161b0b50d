// The kernels that compare a text with a pattern's own bytes, and so need nothing prepared. Its
// guard lets this file into vector_kernels.cpp once for each instruction set.
#if defined(BORDERLINE_MATCH_VECTOR_COMPARE) == defined(HWY_TARGET_TOGGLE)
#ifdef BORDERLINE_MATCH_VECTOR_COMPARE
#undef BORDERLINE_MATCH_VECTOR_COMPARE
#else
#define BORDERLINE_MATCH_VECTOR_COMPARE
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "match/ascii.hpp"
#include "match/two_way.hpp"
#include "match/vector_ops.hpp"

#if BORDERLINE_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace borderline::detail::HWY_NAMESPACE {

struct HasByte {
  const char* text;
  char byte;

  template <class Lanes, class Read>
  HWY_INLINE hn::Mask<Lanes> operator()(Lanes lanes, Read read) const {
    return hn::Eq(read(text), splat(byte, lanes));
  }
};

struct ProbesAgree {
  const char* text;
  const Probes& probes;

  template <class Lanes, class Read>
  HWY_INLINE hn::Mask<Lanes> operator()(Lanes lanes, Read read) const {
    auto differences = hn::Zero(lanes);
    for (std::size_t i = 0; i < probes.count; ++i) {
      const Probe& probe = probes.list[i];
      const auto bytes = hn::Or(read(text + probe.offset), splat(probe.ignored_bits, lanes));
      differences = hn::Or(differences, hn::Xor(bytes, splat(probe.byte, lanes)));
    }
    return hn::Eq(differences, hn::Zero(lanes));
  }
};

// Tests the first `count` alignments, from 1 to kGroup.
inline std::uint64_t test_probes(const char* text, std::size_t count, const Probes& probes) {
  return test_few(count, ProbesAgree{text, probes});
}

template <bool kIgnoreCase>
struct Differs {
  const char* text;
  const char* pattern;

  template <class Lanes, class Read>
  HWY_INLINE hn::Mask<Lanes> operator()(Lanes lanes, Read read) const {
    auto bytes = read(text);
    if constexpr (kIgnoreCase) {
      const auto is_upper = hn::Lt(hn::Sub(bytes, splat('A', lanes)), splat(26, lanes));
      bytes = hn::Or(bytes, hn::IfThenElseZero(is_upper, splat(ascii::kCaseBit, lanes)));
    }
    return hn::Not(hn::Eq(bytes, read(pattern)));
  }
};

template <bool kIgnoreCase>
HWY_INLINE std::size_t agreement(const char* text, const char* pattern, std::size_t size) {
  std::size_t at = 0;
  for (; at + kLanes < size; at += kLanes) {
    const std::uint64_t differences =
        test_few(kLanes, Differs<kIgnoreCase>{text + at, pattern + at});
    if (differences != 0) return at + hwy::Num0BitsBelowLS1Bit_Nonzero64(differences);
  }
  const std::uint64_t differences =
      test_few(size - at, Differs<kIgnoreCase>{text + at, pattern + at});
  return differences == 0 ? size : at + hwy::Num0BitsBelowLS1Bit_Nonzero64(differences);
}

inline std::size_t common_prefix(const char* text, const char* pattern, std::size_t size,
                                 bool ignore_case) {
  if (size == 0) return 0;
  return ignore_case ? agreement<true>(text, pattern, size) : agreement<false>(text, pattern, size);
}

// Probes for the pattern's first byte, its last, and one between them.
struct ThreeAgree {
  const char* text;
  std::string_view pattern;
  std::size_t inner;

  template <class Lanes, class Read>
  HWY_INLINE hn::Mask<Lanes> operator()(Lanes lanes, Read read) const {
    const auto first = hn::Xor(read(text), splat(pattern.front(), lanes));
    const auto middle = hn::Xor(read(text + inner), splat(pattern[inner], lanes));
    const auto last = hn::Xor(read(text + pattern.size() - 1), splat(pattern.back(), lanes));
    return hn::Eq(hn::Or(hn::Or(first, middle), last), hn::Zero(lanes));
  }

  HWY_INLINE Mask operator()(const char* alignment) const {
    return ThreeAgree{alignment, pattern, inner}(kTag, Whole());
  }

  struct Whole {
    HWY_INLINE Vector operator()(const char* bytes) const { return load(bytes); }
  };
};

// Compares the whole pattern wherever three of its bytes agree. After a false candidate, the inner
// probe moves to the byte that differed, which is all that most repetitive texts need. On the
// others, Two-Way takes over.
HWY_NOINLINE inline std::size_t find_and_compare(std::string_view text, std::string_view pattern) {
  // The false candidates may cost this many groups, which is about what fitting probes would cost,
  // and one more for each kBytesPerMiss of text. That bound keeps the search linear.
  constexpr std::size_t kFreeMisses = 4096;
  constexpr std::size_t kBytesPerMiss = 512;

  const std::size_t limit = text.size() - pattern.size() + 1;
  std::size_t inner = pattern.size() / 2;
  std::size_t wasted = 0;
  for (std::size_t from = 0, count = std::min(limit, kGroup);;) {
    const char* const group = text.data() + from;
    std::uint64_t mask = test_few(count, ThreeAgree{group, pattern, inner});
    while (mask != 0) {
      const std::size_t at = from + hwy::Num0BitsBelowLS1Bit_Nonzero64(mask);
      if (pattern.size() <= 3) return at;
      inner = agreement<false>(text.data() + at, pattern.data(), pattern.size());
      if (inner == pattern.size()) return at;
      wasted += 1 + inner / kGroup;
      if (wasted > kFreeMisses + at / kBytesPerMiss) {
        return two_way_find(text, at, pattern, kernels_for(BORDERLINE_TARGET_ISA));
      }
      mask &= mask - 1;
      if (mask != 0) mask &= test_few(count, HasByte{group + inner, pattern[inner]});
    }
    if (from + count == limit) return std::string_view::npos;
    from += to_next_cache_line(group);
    const ThreeAgree agree{nullptr, pattern, inner};
    for (; from + kGroup < limit; from += kGroup) {
      fetch_ahead(text.data() + from);
      if (passes_in_group(text.data() + from, agree)) break;
    }
    count = std::min(limit - from, kGroup);
  }
}

// Most short searches are settled by their first group. This function does so without setting up
// the loops above, which would take as long again.
inline std::size_t find_pattern(std::string_view text, std::string_view pattern) {
  const std::size_t limit = text.size() - pattern.size() + 1;
  const std::uint64_t mask =
      test_few(std::min(limit, kGroup), ThreeAgree{text.data(), pattern, pattern.size() / 2});
  if (mask != 0 && pattern.size() <= 3) return hwy::Num0BitsBelowLS1Bit_Nonzero64(mask);
  if (mask == 0 && limit <= kGroup) return std::string_view::npos;
  return find_and_compare(text, pattern);
}

}  // namespace borderline::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
