#include "match/find.hpp"

#include "borderline/find.hpp"
#include "match/probe_choice.hpp"
#include "match/two_way.hpp"

namespace borderline {
namespace detail {
namespace {

// Reading the environment takes longer than a short search, so it is done once.
const Kernels& process_kernels() {
  static const Kernels& kernels = kernels_for(chosen_isa());
  return kernels;
}

}  // namespace

std::size_t find_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels) {
  if (pattern.size() > text.size()) return std::string_view::npos;
  if (pattern.size() < 2) return pattern.empty() ? 0 : text.find(pattern.front());
  const Attempt attempt = kernels.try_find == nullptr ? Attempt() : kernels.try_find(text, pattern);
  return attempt.settled ? attempt.at : two_way_find(text, attempt.at, pattern, kernels);
}

std::size_t find_bytes(std::string_view text, std::string_view pattern) {
  return find_bytes(text, pattern, process_kernels());
}

std::size_t count_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels) {
  // Spelling a pattern with probes costs about as much as finding this many matches one by one.
  constexpr std::size_t kMatchesBeforeMasks = 8;
  if (pattern.empty()) return text.size() + 1;
  if (pattern.size() == 1) return kernels.count_byte(text, pattern.front());
  for (std::size_t count = 0;; ++count) {
    if (count >= kMatchesBeforeMasks && pattern.size() <= Probes::kMax && text.size() >= kGroup) {
      return count + kernels.count_matches(text, spell_with_probes({pattern, false, &kernels}));
    }
    const std::size_t at = find_bytes(text, pattern, kernels);
    if (at == std::string_view::npos) return count;
    text.remove_prefix(at + pattern.size());
  }
}

}  // namespace detail

std::size_t count(std::string_view text, std::string_view pattern) {
  return detail::count_bytes(text, pattern, detail::process_kernels());
}

}  // namespace borderline
