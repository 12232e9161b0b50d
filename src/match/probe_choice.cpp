#include "match/probe_choice.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "match/ascii.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

// A third probe is tried only when two are not enough, and covers for a bad guess.
constexpr std::size_t kMinProbes = 3;

// Guesses come from the pattern's start, so that their cost does not grow with its length.
constexpr std::size_t kGuessedPrefix = 256;

constexpr std::size_t kSampleGroups = kSampleBytes / kGroup;

// A false candidate costs about as much as one more probe on half of the sample.
constexpr std::size_t kWorthAProbe = 2;

// Where probes are sought: offsets spread over the pattern, and in each round the places where a
// few surviving alignments first go wrong.
constexpr std::size_t kSpreadOffsets = 24;
constexpr std::size_t kSurvivorsExamined = 4;

// A rank for each byte, higher for those that are more common in logs, prose and source code.
constexpr std::array<std::uint8_t, 256> kCommonness = [] {
  constexpr std::string_view kRarestFirst =
      "ZQJXYKzqjVWGHBMUPFDLCjxONRIAESTkvywb_g/,hfm-:9876543puld.c2sn1rioat0e ";
  std::array<std::uint8_t, 256> ranks{};
  for (std::size_t code = 0; code < ranks.size(); ++code) {
    const auto byte = static_cast<char>(code);
    // In UTF-8, a script's letters share their first byte and differ in the rest.
    const bool fills_text = utf8::announced_size(byte) > 1 || byte == '\0' || byte == '\xFF';
    ranks[code] =
        static_cast<std::uint8_t>(fills_text ? kRarestFirst.size() : kRarestFirst.find(byte) + 1);
  }
  return ranks;
}();

bool uses_offset(const Probes& probes, std::size_t offset) {
  return std::any_of(probes.list.begin(), probes.list.begin() + probes.count,
                     [&](const Probe& probe) { return probe.offset == offset; });
}

void top_up_with_guesses(const Needle& needle, std::size_t span, Probes& probes) {
  span = std::min(span, kGuessedPrefix);
  while (probes.count < std::min(kMinProbes, span)) {
    // A byte adds little beside its neighbour or an equal byte, since they tend to come together.
    constexpr std::size_t kRelatedPenalty = 30;
    std::pair<std::size_t, std::size_t> best{SIZE_MAX, 0};
    for (std::size_t offset = 0; offset < span; ++offset) {
      if (uses_offset(probes, offset)) continue;
      std::size_t cost = kCommonness[static_cast<unsigned char>(needle.bytes[offset])];
      for (std::size_t i = 0; i < probes.count; ++i) {
        const Probe& other = probes.list[i];
        const bool adjacent = other.offset + 1 == offset || offset + 1 == other.offset;
        if (adjacent || other.byte == needle.bytes[offset]) cost += kRelatedPenalty;
      }
      best = std::min(best, {cost, offset});
    }
    probes.add(needle.probe_at(best.second));
  }
}

// Groups of alignments spread evenly over a text, and which of them the probes so far let pass.
class Sample {
 public:
  using Mask = std::array<std::uint64_t, kSampleGroups>;

  Sample(const Needle& needle, std::size_t span, std::string_view text)
      : needle_(needle),
        span_(span),
        text_(text.data()),
        step_((text.size() - span) / kSampleGroups) {
    survivors_.fill(UINT64_MAX);
  }

  void consider(std::size_t offset) {
    for (const Option& option : options()) {
      if (option.offset == offset) return;
    }
    Probes alone;
    alone.add(needle_.probe_at(offset));
    Option& option = options_[option_count_++];
    option.offset = offset;
    for (std::size_t group = 0; group < kSampleGroups; ++group) {
      const auto [first, mask] =
          needle_.kernels->find_probes(text_ + group * step_, 0, kGroup, alone);
      option.passes[group] = mask << first;
    }
  }

  // A pattern that is nearly periodic hides its telling bytes deep inside. Its near misses show
  // where.
  void consider_mismatches() {
    std::size_t examined = 0;
    for (std::size_t group = 0; group < kSampleGroups && examined < kSurvivorsExamined; ++group) {
      if (survivors_[group] == 0) continue;
      ++examined;
      const char* alignment = text_ + group * step_ + std::countr_zero(survivors_[group]);
      const std::size_t agreed = needle_.agreement(alignment, 0, span_);
      if (agreed < span_) consider(agreed);
    }
  }

  // Applies the probe that turns away the most, if that is enough to pay for it.
  std::optional<std::size_t> take_best() {
    const Option* best = nullptr;
    std::size_t most = kWorthAProbe - 1;
    for (const Option& option : options()) {
      std::size_t refused = 0;
      for (std::size_t group = 0; group < kSampleGroups; ++group) {
        if (survivors_[group] == 0) continue;
        refused += std::popcount(survivors_[group] & ~option.passes[group]);
      }
      if (refused > most) std::tie(best, most) = std::pair(&option, refused);
    }
    if (best == nullptr) return {};
    for (std::size_t group = 0; group < kSampleGroups; ++group) {
      survivors_[group] &= best->passes[group];
    }
    return best->offset;
  }

 private:
  struct Option {
    std::size_t offset;
    Mask passes;
  };

  std::span<const Option> options() const { return {options_.data(), option_count_}; }

  const Needle& needle_;
  std::size_t span_;
  const char* text_;
  std::size_t step_;
  Mask survivors_;
  // The options take 56 KiB of stack, since a scan must not allocate.
  std::array<Option, kSpreadOffsets + Probes::kMax * kSurvivorsExamined> options_;
  std::size_t option_count_ = 0;
};

}  // namespace

Probe Needle::probe_at(std::size_t offset) const {
  const char byte = bytes[offset];
  return {static_cast<std::uint32_t>(offset), byte,
          ignore_case && ascii::is_letter(byte) ? ascii::kCaseBit : '\0'};
}

Probes guess_probes(const Needle& needle) {
  Probes probes;
  top_up_with_guesses(needle, needle.bytes.size(), probes);
  return probes;
}

ShortPattern probe_every_byte(const Needle& needle) {
  const std::string_view bytes = needle.bytes;
  ShortPattern pattern;
  // The order matters only where the kernel lets some probes wait for the first few.
  if (bytes.size() > kMinProbes) top_up_with_guesses(needle, bytes.size(), pattern.probes);
  for (std::size_t offset = 0; offset < bytes.size(); ++offset) {
    if (!uses_offset(pattern.probes, offset)) pattern.probes.add(needle.probe_at(offset));
    pattern.has_border |=
        offset > 0 && bytes[offset] == bytes[0] && bytes.starts_with(bytes.substr(offset));
  }
  return pattern;
}

Probes fit_probes(const Needle& needle, std::size_t span, std::string_view text) {
  Sample sample(needle, span, text);
  for (std::size_t i = 0; i < kSpreadOffsets; ++i) {
    sample.consider(i * (span - 1) / (kSpreadOffsets - 1));
  }
  Probes probes;
  while (probes.count < Probes::kMax) {
    sample.consider_mismatches();
    const std::optional<std::size_t> offset = sample.take_best();
    if (!offset) break;
    probes.add(needle.probe_at(*offset));
  }
  top_up_with_guesses(needle, span, probes);
  return probes;
}

}  // namespace borderline::detail
