#include <functional>
#include <memory>
#include <utility>

#include "borderline/pattern.hpp"
#include "match/compiled_pattern.hpp"

namespace borderline {

struct Stream::State {
  State(const Pattern& pattern, Matches matches)
      : compiled(pattern.compiled_), scanner(compiled->automaton().scanner()), which(matches) {}

  template <class Found>
  bool advance(std::string_view piece, detail::More more, const Found& found) {
    // The stream stays over if `found` throws.
    if (std::exchange(is_over, true)) return false;
    const bool went_on =
        compiled->scan(*scanner, which == Matches::kAll ? nullptr : &picker, piece, more,
                       [&](const detail::Hit& hit) { return found(compiled->occurrence(hit)); });
    is_over = !went_on || more == detail::More::kNone;
    return went_on;
  }

  std::shared_ptr<const Pattern::Compiled> compiled;
  std::unique_ptr<detail::Scanner> scanner;
  Matches which;
  detail::MatchPicker picker{false};
  bool is_over = false;
};

Stream::Stream(const Pattern& pattern) : Stream(pattern, Matches::kAll) {}
Stream::Stream(const Pattern& pattern, Matches which)
    : state_(std::make_unique<State>(pattern, which)) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

void Stream::feed(std::string_view piece, const std::function<void(const Occurrence&)>& found) {
  state_->advance(piece, detail::More::kFollows, [&](const Occurrence& occurrence) {
    found(occurrence);
    return true;
  });
}

bool Stream::scan(std::string_view piece, const OccurrenceCallback& found) {
  return state_->advance(piece, detail::More::kFollows, found);
}

bool Stream::finish(const OccurrenceCallback& found) {
  return state_->advance({}, detail::More::kNone, found);
}

void Stream::reset() {
  state_->scanner->start(0);
  state_->picker.clear();
  state_->is_over = false;
}

}  // namespace borderline
