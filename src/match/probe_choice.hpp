// Which bytes of a pattern the vector filter should look for. A poor choice costs only time.
#pragma once

#include <cstddef>
#include <string_view>

#include "match/kernels.hpp"

namespace borderline::detail {

// The pattern, in lower case if case is ignored, and the means to compare it.
struct Needle {
  std::string_view bytes;
  bool ignore_case;
  const Kernels* kernels;

  Probe probe_at(std::size_t offset) const;

  // How far the text at `text` goes on as the pattern does from `offset`, up to `most` bytes.
  std::size_t agreement(const char* text, std::size_t offset, std::size_t most) const {
    return kernels->common_prefix(text, bytes.data() + offset, most, ignore_case);
  }
};

// The probes to use before any text is seen: the bytes that are usually rare.
Probes guess_probes(const Needle& needle);

// One probe for each byte. The pattern must have no more than Probes::kMax.
ShortPattern probe_every_byte(const Needle& needle);

// The probes that turn away most of a sample of `text`, chosen one by one. All lie in the
// pattern's first `span` bytes, and `text` is at least kSampleBytes longer than that.
Probes fit_probes(const Needle& needle, std::size_t span, std::string_view text);

// A byte that a sample of this size misses is too rare to be worth another probe.
inline constexpr std::size_t kSampleBytes = 8192;

}  // namespace borderline::detail
