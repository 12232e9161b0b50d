#include "borderline/pattern.hpp"

#include <utility>

#include "match/compiled_pattern.hpp"
#include "match/find.hpp"

namespace borderline {
namespace {

// Up to this size, one pattern is found soonest with no scanner to set up.
constexpr std::size_t kMaxShortText = 4096;

}  // namespace

Pattern::Pattern(std::shared_ptr<const Compiled> compiled) : compiled_(std::move(compiled)) {}

Pattern::Pattern(std::string_view bytes, Case letters) : Pattern(any_of({&bytes, 1}, letters)) {}

Pattern Pattern::any_of(std::span<const std::string_view> list, Case letters) {
  return Pattern(std::make_shared<const Compiled>(list, letters));
}

std::optional<Occurrence> Pattern::find(std::string_view text) const {
  if (const std::string_view exact = compiled_->exact(); !exact.empty()) {
    const std::size_t at = detail::find_bytes(text, exact, compiled_->kernels());
    if (at == std::string_view::npos) return {};
    return Occurrence{at, exact.size(), 0};
  }
  const std::optional<detail::Hit> hit = compiled_->with_scanner(
      [&](detail::Scanner& scanner) { return compiled_->first_to_begin(scanner, text); });
  if (!hit) return {};
  return compiled_->occurrence(*hit);
}

bool Pattern::contains(std::string_view text) const {
  if (const std::string_view exact = compiled_->exact(); !exact.empty()) {
    return detail::find_bytes(text, exact, compiled_->kernels()) != std::string_view::npos;
  }
  return compiled_->with_scanner(
      [&](detail::Scanner& scanner) { return compiled_->first_to_end(scanner, text).has_value(); });
}

std::size_t Pattern::count(std::string_view text) const {
  if (const auto counted = compiled_->automaton().count_matches(text)) return *counted;
  if (!compiled_->exact().empty() && text.size() <= kMaxShortText) {
    return detail::count_bytes(text, compiled_->exact(), compiled_->kernels());
  }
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
