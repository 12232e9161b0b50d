// The kernels, written once in Highway. It includes this file again for each instruction set.
#include <bit>
#include <cstring>
#include <type_traits>

#include "match/ascii.hpp"
#include "match/gram_table.hpp"
#include "match/kernels.hpp"

// The targets are those that supported_isas() knows, using no CPU feature that it does not check.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#if defined(__x86_64__)
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)
#define HWY_COMPILE_ALL_ATTAINABLE
#else
#define HWY_COMPILE_ONLY_STATIC
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "match/vector_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#if HWY_TARGET == HWY_SSE4 || HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3 || \
    HWY_TARGET == HWY_NEON
HWY_BEFORE_NAMESPACE();
namespace borderline::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint8_t>;
using Vector = hn::Vec<Tag>;
using Mask = hn::Mask<Tag>;
constexpr Tag kTag;
constexpr std::size_t kLanes = hn::MaxLanes(kTag);
constexpr std::size_t kVectorsInGroup = kGroup / kLanes;

HWY_INLINE Vector load(const char* bytes) {
  return hn::LoadU(kTag, reinterpret_cast<const std::uint8_t*>(bytes));
}

// The CPU's own prefetcher stops at the end of each page, and falls behind several loads a group.
// A prefetch past the text is harmless.
HWY_INLINE void fetch_ahead(const char* group) {
  constexpr std::uintptr_t kPageBytes = 4096;
  const std::uintptr_t ahead = reinterpret_cast<std::uintptr_t>(group) + kPageBytes;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not point that far
  __builtin_prefetch(reinterpret_cast<const void*>(ahead));
}

// From 1 to kGroup. A load that straddles two cache lines costs two.
HWY_INLINE std::size_t to_next_cache_line(const char* bytes) {
  return kGroup - reinterpret_cast<std::uintptr_t>(bytes) % kGroup;
}

HWY_INLINE Vector splat(char byte) { return hn::Set(kTag, static_cast<std::uint8_t>(byte)); }

HWY_INLINE std::uint64_t bits_of(Mask mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(kTag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

// Applies `test` to each vector of a group, and joins the results.
template <class Test>
HWY_INLINE std::uint64_t test_group(const char* group, const Test& test) {
  std::uint64_t bits = 0;
  for (std::size_t at = 0; at < kGroup; at += kLanes) bits |= bits_of(test(group + at)) << at;
  return bits;
}

struct Equals {
  Vector byte;
  HWY_INLINE Mask operator()(const char* text) const { return hn::Eq(load(text), byte); }
};

// The probes, spread over registers. A set of fewer than kCount repeats its last.
template <std::size_t kCount, bool kIgnoreBits>
class Agrees {
 public:
  static constexpr std::size_t kProbes = kCount;
  using FirstTwo = Agrees<2, kIgnoreBits>;

  HWY_INLINE explicit Agrees(const Probes& probes) {
    for (std::size_t i = 0; i < kCount; ++i) {
      const Probe& probe = probes.list[HWY_MIN(i, probes.count - 1)];
      offset_[i] = probe.offset;
      byte_[i] = splat(probe.byte);
      if constexpr (kIgnoreBits) ignored_[i] = splat(probe.ignored_bits);
    }
  }

  HWY_INLINE Mask operator()(const char* alignment) const {
    Vector differences = hn::Zero(kTag);
    for (std::size_t i = 0; i < kCount; ++i) {
      Vector text = load(alignment + offset_[i]);
      if constexpr (kIgnoreBits) text = hn::Or(text, ignored_[i]);
      differences = hn::Or(differences, hn::Xor(text, byte_[i]));
    }
    return hn::Eq(differences, hn::Zero(kTag));
  }

  // Cheaper than the group's bits where vectors are narrow.
  HWY_INLINE bool anywhere_in(const char* group) const {
    Mask any = (*this)(group);
    for (std::size_t i = 1; i < kVectorsInGroup; ++i)
      any = hn::Or(any, (*this)(group + i * kLanes));
    return !hn::AllFalse(kTag, any);
  }

 private:
  Vector byte_[kCount];
  Vector ignored_[kCount];
  std::size_t offset_[kCount];
};

// Runs the instance of `Kernel` that is unrolled for these probes.
template <class Kernel, bool kIgnoreBits, class... Arguments>
HWY_INLINE auto unroll_for(const Probes& probes, Arguments... arguments) {
  switch (probes.count) {
    case 1: return Kernel::template run<Agrees<1, kIgnoreBits>>(probes, arguments...);
    case 2: return Kernel::template run<Agrees<2, kIgnoreBits>>(probes, arguments...);
    case 3: return Kernel::template run<Agrees<3, kIgnoreBits>>(probes, arguments...);
    case 4: return Kernel::template run<Agrees<4, kIgnoreBits>>(probes, arguments...);
    case 5:
    case 6: return Kernel::template run<Agrees<6, kIgnoreBits>>(probes, arguments...);
    default: return Kernel::template run<Agrees<Probes::kMax, kIgnoreBits>>(probes, arguments...);
  }
}

struct FindProbes {
  template <class Test>
  static Candidates run(const Probes& probes, const char* text, std::size_t from,
                        std::size_t limit) {
    const Test agrees(probes);
    if (from + kGroup <= limit) {
      if (const std::uint64_t mask = test_group(text + from, agrees)) return {from, mask};
      from += to_next_cache_line(text + from + probes.list[0].offset);
    }
    if constexpr (Test::kProbes == 3) {
      // The loop is bound by its loads, so the third probe waits for the other two while they
      // seldom agree. Agreeing in vain costs as much as that probe does on this many bytes.
      constexpr std::size_t kBytesPerMiss = 2048;
      const typename Test::FirstTwo two_agree(probes);
      for (std::size_t paid_until = from; from + kGroup <= limit; from += kGroup) {
        fetch_ahead(text + from);
        if (HWY_LIKELY(!two_agree.anywhere_in(text + from))) continue;
        if (const std::uint64_t mask = test_group(text + from, agrees)) return {from, mask};
        paid_until += kBytesPerMiss;
        if (paid_until > from + 2 * kBytesPerMiss) break;
      }
    }
    for (; from + kGroup <= limit; from += kGroup) {
      fetch_ahead(text + from);
      if (agrees.anywhere_in(text + from)) return {from, test_group(text + from, agrees)};
    }
    if (from >= limit) return {};
    // The last group steps back over alignments already seen, so as not to pass the end.
    const std::size_t last = limit - kGroup;
    return {from, test_group(text + last, agrees) >> (from - last)};
  }
};

Candidates find_probes(const char* text, std::size_t from, std::size_t limit,
                       const Probes& probes) {
  if (limit < kGroup) return kScalarKernels.find_probes(text, from, limit, probes);
  return probes.ignores_bits ? unroll_for<FindProbes, true>(probes, text, from, limit)
                             : unroll_for<FindProbes, false>(probes, text, from, limit);
}

// Written as bits, a line is a run of ones below a zero. Adding the hits to it carries into that
// zero exactly if the line has one, so a line costs the same with or without hits.
struct CountLines {
  template <class Test>
  static LineCounts run(const Probes& probes, std::string_view lines, char terminator) {
    const Test agrees(probes);
    const Equals ends_line{splat(terminator)};
    LineCounts counts;
    bool carry = false;
    // The last groups come from a padded copy, since their probes would pass the end.
    char padded[2 * kGroup + Probes::kMax];
    for (std::size_t at = 0; at < lines.size(); at += kGroup) {
      const char* group = lines.data() + at;
      fetch_ahead(group);
      if (HWY_UNLIKELY(at + kGroup + Probes::kMax > lines.size())) {
        std::memset(padded, ~terminator, sizeof padded);
        group = static_cast<const char*>(std::memcpy(padded, group, lines.size() - at));
      }
      const std::uint64_t ends = test_group(group, ends_line);
      std::uint64_t sum = 0;
      const bool overflowed = __builtin_add_overflow(~ends, test_group(group, agrees), &sum);
      carry = __builtin_add_overflow(sum, std::uint64_t{carry}, &sum) | overflowed;
      counts.matching += hwy::PopCount(sum & ends);
      counts.all += hwy::PopCount(ends);
    }
    return counts;
  }
};

LineCounts count_lines(std::string_view lines, const Probes& probes, char terminator) {
  return probes.ignores_bits ? unroll_for<CountLines, true>(probes, lines, terminator)
                             : unroll_for<CountLines, false>(probes, lines, terminator);
}

HWY_INLINE Vector to_lower(Vector bytes) {
  const Mask is_upper = hn::Lt(hn::Sub(bytes, splat('A')), splat(26));
  return hn::Or(bytes, hn::IfThenElseZero(is_upper, splat(ascii::kCaseBit)));
}

std::size_t common_prefix(const char* text, const char* pattern, std::size_t size,
                          bool ignore_case) {
  std::size_t at = 0;
  for (; at + kLanes <= size; at += kLanes) {
    const Vector bytes = ignore_case ? to_lower(load(text + at)) : load(text + at);
    const std::uint64_t differences = bits_of(hn::Not(hn::Eq(bytes, load(pattern + at))));
    if (differences != 0) return at + hwy::Num0BitsBelowLS1Bit_Nonzero64(differences);
  }
  return at + kScalarKernels.common_prefix(text + at, pattern + at, size - at, ignore_case);
}

std::size_t count_byte(std::string_view text, char byte) {
  if (text.size() < kGroup) return kScalarKernels.count_byte(text, byte);
  const Equals is_byte{splat(byte)};
  std::size_t at = to_next_cache_line(text.data());
  std::size_t count = hwy::PopCount(test_group(text.data(), is_byte) << (kGroup - at));
  if (at == text.size()) return count;
  for (; at + kGroup < text.size(); at += kGroup) {
    count += hwy::PopCount(test_group(text.data() + at, is_byte));
  }
  const std::size_t last = text.size() - kGroup;
  return count + hwy::PopCount(test_group(text.data() + last, is_byte) >> (at - last));
}

struct IsLead {
  HWY_INLINE Mask operator()(const char* text) const { return hn::Gt(load(text), splat('\xBF')); }
};

std::uint64_t find_leads(const char* group) { return test_group(group, IsLead{}); }

class FitsBucket {
 public:
  HWY_INLINE explicit FitsBucket(const NibbleTables& tables) : offset_(tables.offset) {
    for (std::size_t i = 0; i < NibbleTables::kOffsets; ++i) {
      low_[i] = hn::LoadDup128(kTag, tables.low[i].data());
      high_[i] = hn::LoadDup128(kTag, tables.high[i].data());
    }
  }

  HWY_INLINE Mask operator()(const char* alignment) const {
    Vector buckets = splat('\xFF');
    for (std::size_t i = 0; i < NibbleTables::kOffsets; ++i) {
      const Vector text = load(alignment + offset_[i]);
      buckets = hn::And(buckets, hn::TableLookupBytes(low_[i], hn::And(text, splat(15))));
      buckets = hn::And(buckets, hn::TableLookupBytes(high_[i], hn::ShiftRight<4>(text)));
    }
    return hn::Not(hn::Eq(buckets, hn::Zero(kTag)));
  }

 private:
  Vector low_[NibbleTables::kOffsets];
  Vector high_[NibbleTables::kOffsets];
  std::array<std::size_t, NibbleTables::kOffsets> offset_;
};

void sift_nibbles(const char* text, std::size_t groups, const NibbleTables& tables,
                  std::uint64_t* masks) {
  const FitsBucket fits(tables);
  for (std::size_t i = 0; i < groups; ++i) {
    fetch_ahead(text + i * kGroup);
    masks[i] = test_group(text + i * kGroup, fits);
  }
}

// Scalar code, but it gains from the shift instructions that come with these targets.
HWY_FLATTEN void sift_grams(const char* text, std::size_t groups, const GramTable& table,
                            std::uint64_t* masks) {
  table.sift(text, groups, masks);
}

constexpr Isa kIsa = HWY_TARGET == HWY_SSE4   ? Isa::kSse4
                     : HWY_TARGET == HWY_AVX2 ? Isa::kAvx2
                     : HWY_TARGET == HWY_AVX3 ? Isa::kAvx512
                                              : Isa::kNeon;
constexpr Kernels kKernels{kIsa,       find_probes, count_lines,  common_prefix,
                           count_byte, find_leads,  sift_nibbles, sift_grams};

}  // namespace
}  // namespace borderline::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace borderline::detail {

// Highway's own dispatch would need its shared library.
const Kernels& kernels_for(Isa isa) {
  switch (isa) {
#if defined(__x86_64__)
    case Isa::kSse4: return N_SSE4::kKernels;
    case Isa::kAvx2: return N_AVX2::kKernels;
    case Isa::kAvx512: return N_AVX3::kKernels;
#elif defined(__aarch64__)
    case Isa::kNeon: return N_NEON::kKernels;
#endif
    default: return kScalarKernels;
  }
}

}  // namespace borderline::detail
#endif
