#include "match/compiled_pattern.hpp"

#include <algorithm>
#include <stdexcept>

#include "match/case_folding.hpp"
#include "match/compile.hpp"

namespace borderline {

Pattern::Compiled::Compiled(std::span<const std::string_view> list, Case letters)
    : kernels_(detail::kernels_for(detail::chosen_isa())) {
  if (std::ranges::any_of(list, &std::string_view::empty)) {
    throw std::invalid_argument("a pattern is empty");
  }
  detail::CompileOptions options{.ignore_case = letters != Case::kSensitive, .isa = kernels_.isa};
  if (letters == Case::kIgnoreUnicode) options.charset = detail::Charset::kUtf8;
  if (detail::needs_folding(list, options.charset)) max_piece_ = detail::kMaxPieceOnStack;

  std::string_view copy;
  if (list.size() == 1 && letters == Case::kSensitive &&
      list.front().size() <= detail::kMaxPatternBytes) {
    copy = exact_ = list.front();
    list = {&copy, 1};
    options.borrow = true;
  }
  automaton_ = detail::compile(list, options);
}

std::optional<detail::Hit> Pattern::Compiled::first_to_end(detail::Scanner& scanner,
                                                           std::string_view text) const {
  detail::Hit hit;
  if (feed(scanner, text, detail::More::kNone, [&] { return !scanner.next(hit); })) return {};
  return hit;
}

std::optional<detail::Hit> Pattern::Compiled::first_to_begin(detail::Scanner& scanner,
                                                             std::string_view text) const {
  std::optional<detail::Hit> best = first_to_end(scanner, text);
  const std::uint64_t pending = scanner.earliest_pending_start();
  if (!best || best->begin < pending) return best;

  // A match that is under way may displace this one. Only the stretch where it could lie is
  // scanned, since going on from here could run far through the text.
  text = text.substr(0, best->begin + automaton_->max_match_length()).substr(pending);
  scanner.start(pending);
  feed(scanner, text, detail::More::kNone, [&] {
    for (detail::Hit hit; scanner.earliest_pending_start() <= best->begin && scanner.next(hit);) {
      if (hit.begin < best->begin || (hit.begin == best->begin && hit.end > best->end)) best = hit;
    }
    return scanner.earliest_pending_start() <= best->begin;
  });
  return best;
}

}  // namespace borderline
