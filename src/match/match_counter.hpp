// Counts the matches of one short pattern that do not overlap, from masks of where it begins.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "match/kernels.hpp"

namespace borderline::detail {

class MatchCounter {
 public:
  explicit MatchCounter(const ShortPattern& pattern)
      : length_(pattern.probes.span), has_border_(pattern.has_border) {}

  // The groups must come in order, and name no alignment twice.
  [[gnu::always_inline]] void add(Candidates matches) {
    if (!has_border_) {
      count_ += std::popcount(matches.mask);
      return;
    }
    if (last_end_ > matches.first) matches.mask &= UINT64_MAX << (last_end_ - matches.first);
    for (const std::uint64_t beyond = UINT64_MAX << length_; matches.mask != 0; ++count_) {
      const int first = std::countr_zero(matches.mask);
      matches.mask &= beyond << first;
      last_end_ = matches.first + first + length_;
    }
  }

  std::size_t count() const { return count_; }

 private:
  std::size_t length_;
  bool has_border_;
  std::size_t last_end_ = 0;
  std::size_t count_ = 0;
};

}  // namespace borderline::detail
