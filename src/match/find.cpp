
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

// Kept apart, so that the later calls have no registers to save.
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

// Stepping over text beats reading it once a step passes two cache lines. Listing one byte of the
// pattern costs as much as reading about a group of the text.
constexpr std::size_t kMinLengthToSkip = 128;
constexpr std::size_t kMinTextToSkip = 16 << 10;

std::uint16_t pair_at(std::string_view bytes, std::size_t at) {
  std::uint16_t pair = 0;
  std::memcpy(&pair, bytes.data() + at, sizeof pair);
  return pair;
}

// If the two bytes under the pattern's end stand together nowhere in the pattern, no match covers
// both, and the pattern can move past the first of them.
[[gnu::noinline]] std::size_t find_by_skipping(std::string_view text, std::string_view pattern,
                                               const Kernels& kernels) {
  std::bitset<UINT16_MAX + 1> pairs;
  for (std::size_t at = 0; at + 1 < pattern.size(); ++at) pairs[pair_at(pattern, at)] = true;

  // The stretch that is read doubles whenever a skip fails, so such texts lose next to nothing.
  std::size_t stretch = pattern.size();
  for (std::size_t at = 0; at + pattern.size() <= text.size();) {
    count_steps();
    if (!pairs[pair_at(text, at + pattern.size() - 2)]) {
      at += pattern.size() - 1;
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

// A shorter text holds too few matches to pay for the probes.
constexpr std::size_t kMinTextForMasks = 32;

// In such a text, comparing pairs of bytes is quicker than one call to a kernel for each match.
std::size_t count_pair(std::string_view text, std::uint16_t pair) {
  std::size_t count = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    if (pair_at(text, at) != pair) continue;
    ++count;
    ++at;
  }
  return count;
}

[[gnu::noinline]] std::size_t count_from_masks(std::string_view text, std::string_view pattern,
                                               const Kernels& kernels) {
  return kernels.count_matches(text, spell_with_probes({pattern, false, &kernels}));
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
      return count + count_pair(text, pair_at(pattern, 0));
    }
    // Spelling the pattern with probes costs about as much as one search for each of its bytes.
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
