#include <algorithm>
#include <atomic>
#include <bitset>
#include <cstdint>
#include <cstring>

#include "borderline/find.hpp"
#include "borderline/pattern.hpp"
#include "match/probe_choice.hpp"
#include "match/step_count.hpp"

namespace borderline {
namespace detail {
namespace {

// Reading the environment takes longer than a short search, so it is done once.
std::atomic<const Kernels*> chosen_kernels = nullptr;

// The first call is kept apart, so that the later calls have no registers to save.
template <auto kSearch>
[[gnu::noinline]] std::size_t choose_kernels_and(std::string_view text, std::string_view pattern) {
  const Kernels& kernels = kernels_for(chosen_isa());
  chosen_kernels.store(&kernels, std::memory_order_relaxed);
  return kSearch(text, pattern, kernels);
}

template <std::size_t (*kSearch)(std::string_view, std::string_view, const Kernels&)>
std::size_t on_chosen_kernels(std::string_view text, std::string_view pattern) {
  const Kernels* const kernels = chosen_kernels.load(std::memory_order_relaxed);
  return kernels == nullptr ? choose_kernels_and<kSearch>(text, pattern)
                            : kSearch(text, pattern, *kernels);
}

// Stepping over text beats reading it once a step passes two cache lines. Listing one gram of the
// pattern costs as much as reading about a group of the text.
constexpr std::size_t kMinLengthToSkip = 128;
constexpr std::size_t kMinTextToSkip = 8 << 10;
// Reading this much takes as long as clearing the set of grams, which an early match never needs.
constexpr std::size_t kBytesBeforeSkipping = 2048;

// A gram is a run of eight bytes. Shorter ones recur too often in prose and DNA to allow a skip.
using Gram = std::uint64_t;

template <class Word>
Word word_at(std::string_view bytes, std::size_t at) {
  Word word = 0;
  std::memcpy(&word, bytes.data() + at, sizeof word);
  return word;
}

std::uint16_t hash_gram(std::string_view bytes, std::size_t at) {
  constexpr Gram kGoldenRatio = 0x9E3779B97F4A7C15;
  return static_cast<std::uint16_t>(word_at<Gram>(bytes, at) * kGoldenRatio >> 48);
}

// If the gram under the pattern's end stands nowhere in the pattern, no match covers all of it, and
// the pattern can move past the gram's first byte.
[[gnu::noinline]] std::size_t find_by_skipping(std::string_view text, std::string_view pattern,
                                               const Kernels& kernels) {
  const std::size_t early =
      kernels.find(text.substr(0, kBytesBeforeSkipping + pattern.size() - 1), pattern);
  if (early != std::string_view::npos) return early;

  const std::size_t last_gram = pattern.size() - sizeof(Gram);
  std::bitset<UINT16_MAX + 1> grams;
  for (std::size_t at = 0; at <= last_gram; ++at) grams[hash_gram(pattern, at)] = true;

  // The stretch that is read doubles when a skip fails and halves when one works, so a text that
  // allows few skips loses next to nothing.
  std::size_t stretch = pattern.size();
  for (std::size_t at = kBytesBeforeSkipping; at + pattern.size() <= text.size();) {
    count_steps();
    if (!grams[hash_gram(text, at + last_gram)]) {
      at += last_gram + 1;
      stretch = std::max(stretch / 2, pattern.size());
      continue;
    }
    const std::size_t found = kernels.find(text.substr(at, stretch + pattern.size() - 1), pattern);
    if (found != std::string_view::npos) return at + found;
    at += stretch;
    stretch *= 2;
  }
  return std::string_view::npos;
}

[[gnu::noinline]] std::size_t find_one_byte(std::string_view text, char byte) {
  return text.find(byte);
}

// A text shorter than this holds too few matches to pay for making probes.
constexpr std::size_t kMinTextForMasks = 32;

// In a text that short, comparing pairs of bytes beats calling a kernel for each match.
std::size_t count_pair(std::string_view text, std::string_view pattern) {
  const auto pair = word_at<std::uint16_t>(pattern, 0);
  std::size_t count = 0;
  for (std::size_t at = 0, matched = 0; at + 1 < text.size(); ++at) {
    matched = (word_at<std::uint16_t>(text, at) == pair ? 1 : 0) & ~matched;  // never twice running
    count += matched;
  }
  return count;
}

[[gnu::noinline]] std::size_t count_from_masks(std::string_view text, std::string_view pattern,
                                               const Kernels& kernels) {
  return kernels.count_matches(text, probe_every_byte({pattern, false, &kernels}));
}

}  // namespace

std::size_t find_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels) {
  if (pattern.size() > text.size()) return std::string_view::npos;
  if (pattern.size() < 2) return pattern.empty() ? 0 : find_one_byte(text, pattern.front());
  if (pattern.size() >= kMinLengthToSkip &&
      text.size() >= kMinTextToSkip + kGroup * pattern.size()) {
    return find_by_skipping(text, pattern, kernels);
  }
  return kernels.find(text, pattern);
}

std::size_t find_bytes(std::string_view text, std::string_view pattern) {
  return on_chosen_kernels<find_bytes>(text, pattern);
}

std::size_t count_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels) {
  if (pattern.empty()) return text.size() + 1;
  if (pattern.size() == 1) return kernels.count_byte(text, pattern.front());
  for (std::size_t count = 0;; ++count) {
    if (pattern.size() == 2 && text.size() < kMinTextForMasks) {
      return count + count_pair(text, pattern);
    }
    // Making a probe for every byte costs about as much as one search for each byte.
    if (pattern.size() <= Probes::kMax && count >= pattern.size() &&
        text.size() >= kMinTextForMasks) {
      return count + count_from_masks(text, pattern, kernels);
    }
    const std::size_t at = find_bytes(text, pattern, kernels);
    if (at == std::string_view::npos) return count;
    text.remove_prefix(at + pattern.size());
  }
}

}  // namespace detail

std::size_t count(std::string_view text, std::string_view pattern) {
  return detail::on_chosen_kernels<detail::count_bytes>(text, pattern);
}

}  // namespace borderline
