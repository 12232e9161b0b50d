#include "match/two_way.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>

#include "match/probe_filter.hpp"
#include "match/step_count.hpp"

namespace borderline::detail {
namespace {

struct Suffix {
  std::size_t start = 0;
  std::size_t period = 1;
};

// The suffix that comes last in the order `less`.
template <class Less>
Suffix maximal_suffix(std::string_view word, Less less) {
  Suffix best;
  // If the period holds, word[at] equals word[expected].
  for (std::size_t at = 1, expected = 0; at < word.size();) {
    count_steps();
    if (word[at] == word[expected]) {
      ++at;
      if (++expected == best.start + best.period) expected = best.start;
      continue;
    }
    if (less(word[at], word[expected])) {
      best.period = ++at - best.start;
    } else {
      best = {at - (expected - best.start), 1};
      at = best.start + 1;
    }
    expected = best.start;
  }
  return best;
}

// A cut of the pattern such that a mismatch to its right allows a shift past the bytes compared.
struct Factorization {
  std::size_t cut;
  std::size_t shift;    // after a mismatch to the left of the cut
  std::size_t overlap;  // how many bytes are known to agree after that shift
};

Factorization critical_factorization(std::string_view pattern) {
  const auto [cut, period] =
      std::ranges::max(maximal_suffix(pattern, std::less()),
                       maximal_suffix(pattern, std::greater()), {}, &Suffix::start);
  if (pattern.substr(period).starts_with(pattern.substr(0, cut))) {
    return {cut, period, pattern.size() - period};
  }
  return {cut, std::max(cut, pattern.size() - cut) + 1, 0};
}

}  // namespace

std::size_t two_way_find(std::string_view text, std::size_t from, std::string_view pattern,
                         const Kernels& kernels) {
  const auto [cut, shift, overlap] = critical_factorization(pattern);
  const Needle needle{pattern, false, &kernels};
  // A probe's offset has 32 bits.
  const Needle probed{pattern.substr(0, UINT32_MAX), false, &kernels};
  ProbeFilter filter(probed, guess_probes(probed));
  filter.feed(text, More::kNone);

  for (std::size_t at = from, known = 0;;) {
    if (known == 0) at = filter.next(at);
    if (at + pattern.size() > text.size()) return std::string_view::npos;
    const auto first_mismatch = [&](std::size_t begin, std::size_t end) {
      count_steps();
      return begin + needle.agreement(text.data() + at + begin, begin, end - begin);
    };
    const std::size_t right = first_mismatch(std::max(cut, known), pattern.size());
    if (right < pattern.size()) {
      at += right - cut + 1;
      known = 0;
    } else if (first_mismatch(std::min(cut, known), cut) < cut) {
      at += shift;
      known = overlap;
    } else {
      return at;
    }
    filter.note_miss(at);
  }
}

}  // namespace borderline::detail
