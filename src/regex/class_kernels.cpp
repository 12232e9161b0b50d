// Highway includes this file again for each instruction set.
#include "regex/class_kernels.hpp"

#include "match/highway_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "regex/class_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "match/vector_ops.hpp"

#if BORDERLINE_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace borderline::detail::HWY_NAMESPACE {
namespace {

// The probes, spread over registers. A set of fewer than kCount repeats its last.
template <std::size_t kCount>
class FitsClasses {
 public:
  HWY_INLINE explicit FitsClasses(const regex::ClassProbes& probes) {
    for (std::size_t i = 0; i < kCount; ++i) {
      const regex::ClassProbe& probe = probes.list[HWY_MIN(i, probes.count - 1)];
      offset_[i] = probe.offset;
      low_[i] = hn::LoadDup128(kTag, probe.low.data());
      high_[i] = hn::LoadDup128(kTag, probe.high.data());
    }
  }

  // The lanes where no bucket passes.
  HWY_INLINE Mask operator()(const char* alignment) const {
    Vector buckets = splat('\xFF');
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < kCount; ++i) {
      const Vector text = load(alignment + offset_[i]);
      buckets = hn::And(buckets, hn::And(hn::TableLookupBytes(low_[i], hn::And(text, splat(15))),
                                         hn::TableLookupBytes(high_[i], hn::ShiftRight<4>(text))));
    }
    return hn::Eq(buckets, hn::Zero(kTag));
  }

 private:
  Vector low_[kCount];
  Vector high_[kCount];
  std::size_t offset_[kCount];
};

template <std::size_t kCount>
Candidates find_with(const char* text, std::size_t from, std::size_t limit,
                     const regex::ClassProbes& probes) {
  const FitsClasses<kCount> fails(probes);
  for (; from < limit; from += kGroup) {
    fetch_ahead(text + from);
    if (const std::uint64_t mask = ~test_group(text + from, fails)) return {from, mask};
  }
  return {from, 0};
}

Candidates find_classes(const char* text, std::size_t from, std::size_t limit,
                        const regex::ClassProbes& probes) {
  switch (probes.count) {
    case 1: return find_with<1>(text, from, limit, probes);
    case 2: return find_with<2>(text, from, limit, probes);
    case 3: return find_with<3>(text, from, limit, probes);
    case 4: return find_with<4>(text, from, limit, probes);
    case 5:
    case 6: return find_with<6>(text, from, limit, probes);
    default: return find_with<regex::ClassProbes::kMax>(text, from, limit, probes);
  }
}

}  // namespace
}  // namespace borderline::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace borderline::detail::regex {
namespace {

Candidates find_classes_one_by_one(const char* text, std::size_t from, std::size_t limit,
                                   const ClassProbes& probes) {
  for (; from < limit; from += kGroup) {
    std::uint64_t mask = 0;
    for (std::size_t bit = 0; bit < kGroup; ++bit) {
      std::uint8_t buckets = UINT8_MAX;
      for (std::size_t i = 0; i < probes.count && buckets != 0; ++i) {
        buckets &= probes.list[i].buckets_at(text + from + bit);
      }
      mask |= std::uint64_t{buckets != 0} << bit;
    }
    if (mask != 0) return {from, mask};
  }
  return {from, 0};
}

}  // namespace

FindClasses class_kernel_for(Isa isa) {
  return BORDERLINE_FOR_ISA(isa, find_classes, find_classes_one_by_one);
}

}  // namespace borderline::detail::regex
#endif
