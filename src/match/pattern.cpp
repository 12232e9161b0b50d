#include "borderline/pattern.hpp"

#include <algorithm>
#include <stdexcept>

#include "match/compile.hpp"

namespace borderline {

Pattern::Pattern(std::shared_ptr<const detail::Automaton> automaton)
    : automaton_(std::move(automaton)) {}

Pattern::Pattern(std::string_view bytes, Case letters) : Pattern(any_of({&bytes, 1}, letters)) {}

Pattern Pattern::any_of(std::span<const std::string_view> list, Case letters) {
  if (std::ranges::any_of(list, &std::string_view::empty)) {
    throw std::invalid_argument("a pattern is empty");
  }
  return Pattern(detail::compile(list, {.ignore_case = letters == Case::kIgnoreAscii}));
}

Stream::Stream(const Pattern& pattern)
    : automaton_(pattern.automaton_), scanner_(automaton_->scanner()) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

void Stream::feed(std::string_view piece, const std::function<void(const Occurrence&)>& found) {
  scanner_->feed(piece, detail::More::kFollows);
  for (detail::Hit hit; scanner_->next(hit);) {
    do {
      found({hit.begin, static_cast<std::size_t>(hit.end - hit.begin),
             automaton_->index_of(hit.key)});
    } while (scanner_->next_suffix_match(hit));
  }
}

}  // namespace borderline
