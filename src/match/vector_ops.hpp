// The operations on groups of bytes that kernels are built from. Include it after <hwy/highway.h>:
// its guard lets it in once for each instruction set.
#if defined(BORDERLINE_MATCH_VECTOR_OPS) == defined(HWY_TARGET_TOGGLE)
#ifdef BORDERLINE_MATCH_VECTOR_OPS
#undef BORDERLINE_MATCH_VECTOR_OPS
#else
#define BORDERLINE_MATCH_VECTOR_OPS
#endif

#include <cstddef>
#include <cstdint>

#include "match/kernels.hpp"
#include "match/step_count.hpp"

#if BORDERLINE_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace borderline::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint8_t>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
inline constexpr Tag kTag;
inline constexpr std::size_t kLanes = hn::MaxLanes(kTag);
inline constexpr std::size_t kVectorsInGroup = kGroup / kLanes;

template <class Lanes = Tag>
HWY_INLINE hn::Vec<Lanes> load(const char* bytes, Lanes lanes = {}) {
  return hn::LoadU(lanes, reinterpret_cast<const std::uint8_t*>(bytes));
}

template <class Lanes = Tag>
HWY_INLINE hn::Vec<Lanes> splat(char byte, Lanes lanes = {}) {
  return hn::Set(lanes, static_cast<std::uint8_t>(byte));
}

template <class Lanes = Tag>
HWY_INLINE std::uint64_t bits_of(hn::Mask<Lanes> mask, Lanes lanes = {}) {
  count_kernel_step(BORDERLINE_TARGET_ISA);
  std::uint64_t bits = 0;
  hn::StoreMaskBits(lanes, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

// The CPU's own prefetcher stops at the end of each page, and falls behind several loads a group.
// A prefetch past the text is harmless.
HWY_INLINE void fetch_ahead(const char* group) {
  constexpr std::uintptr_t kPageBytes = 4096;
  const std::uintptr_t ahead = reinterpret_cast<std::uintptr_t>(group) + kPageBytes;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not point that far
  __builtin_prefetch(reinterpret_cast<const void*>(ahead));
}

// The distance is from 1 to kGroup. A load that straddles two cache lines costs two.
HWY_INLINE std::size_t to_next_cache_line(const char* bytes) {
  return kGroup - reinterpret_cast<std::uintptr_t>(bytes) % kGroup;
}

// Applies `test` to each vector of a group, and joins the results.
template <class Test>
HWY_INLINE std::uint64_t test_group(const char* group, const Test& test) {
  std::uint64_t bits = 0;
  for (std::size_t at = 0; at < kGroup; at += kLanes) bits |= bits_of(test(group + at)) << at;
  return bits;
}

// Whether `test` passes anywhere in a group. Where vectors are narrow, it costs less than the bits.
template <class Test>
HWY_INLINE bool passes_in_group(const char* group, const Test& test) {
  count_kernel_step(BORDERLINE_TARGET_ISA);
  Mask any = test(group);
  for (std::size_t at = kLanes; at < kGroup; at += kLanes) any = hn::Or(any, test(group + at));
  return !hn::AllFalse(kTag, any);
}

#if HWY_TARGET == HWY_AVX3

struct ReadMasked {
  Mask wanted;
  HWY_INLINE Vector operator()(const char* bytes) const {
    return hn::MaskedLoad(wanted, kTag, reinterpret_cast<const std::uint8_t*>(bytes));
  }
};

// Tests `count` places, from 1 to kGroup, and reads nothing past them. `test(lanes, read)` returns
// a mask, and gets its vectors from `read(address of the first place)`.
template <class Test>
HWY_INLINE std::uint64_t test_few(std::size_t count, const Test& test) {
  const Mask wanted = hn::FirstN(kTag, count);
  return bits_of(hn::And(wanted, test(kTag, ReadMasked{wanted})));
}

#else

template <class Lanes>
struct ReadAt {
  std::size_t at;
  HWY_INLINE hn::Vec<Lanes> operator()(const char* bytes) const {
    return load(bytes + at, Lanes());
  }
};

// Without masked loads, the places are covered by the widest vectors that fit, the last of which
// overlaps the one before.
template <std::size_t kWidth = kLanes, class Test>
HWY_INLINE std::uint64_t test_few(std::size_t count, const Test& test) {
  if constexpr (kWidth > 1) {
    if (count < kWidth) return test_few<kWidth / 2>(count, test);
  }
  using Lanes = hn::CappedTag<std::uint8_t, kWidth>;
  const std::size_t last = count - kWidth;
  std::uint64_t bits = bits_of(test(Lanes(), ReadAt<Lanes>{last}), Lanes()) << last;
  for (std::size_t at = 0; at < last; at += kWidth) {
    bits |= bits_of(test(Lanes(), ReadAt<Lanes>{at}), Lanes()) << at;
    if constexpr (kWidth < kLanes) break;  // two cover fewer places than twice their width
  }
  return bits;
}

#endif

}  // namespace borderline::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif
#endif
