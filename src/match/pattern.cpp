#include "borderline/pattern.hpp"

#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "match/compiled_pattern.hpp"

namespace borderline {

Pattern::Pattern(std::shared_ptr<const Compiled> compiled)
    : compiled_(std::move(compiled)), exact_(compiled_->exact()), kernels_(&compiled_->kernels()) {}

Pattern::Pattern(std::string_view bytes, Case letters) : Pattern(any_of({&bytes, 1}, letters)) {}

Pattern Pattern::any_of(std::span<const std::string_view> list, Case letters) {
  return Pattern(std::make_shared<const Compiled>(list, letters));
}

std::optional<Occurrence> Pattern::find_by_automaton(std::string_view text) const {
  const std::optional<detail::Hit> hit = compiled_->with_scanner(
      [&](detail::Scanner& scanner) { return compiled_->first_to_begin(scanner, text); });
  if (!hit) return {};
  return compiled_->occurrence(*hit);
}

bool Pattern::contains_by_automaton(std::string_view text) const {
  return compiled_->with_scanner(
      [&](detail::Scanner& scanner) { return compiled_->first_to_end(scanner, text).has_value(); });
}

std::size_t Pattern::count_by_automaton(std::string_view text) const {
  if (const auto counted = compiled_->automaton().count_matches(text)) return *counted;
  std::size_t count = 0;
  compiled_->scan(text, Matches::kNonOverlapping, [&](const detail::Hit&) {
    ++count;
    return true;
  });
  return count;
}

bool Pattern::scan(std::string_view text, Matches which, const OccurrenceCallback& found) const {
  return compiled_->scan(text, which,
                         [&](const detail::Hit& hit) { return found(compiled_->occurrence(hit)); });
}

}  // namespace borderline
