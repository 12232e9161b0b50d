#include "search/pattern_set.hpp"

#include <algorithm>
#include <utility>

namespace borderline::detail {

PatternSet::PatternSet(std::span<const std::string_view> patterns, const MatchRules& rules)
    : patterns_(patterns), rules_(rules) {
  const auto empty = std::ranges::find_if(patterns_, &std::string_view::empty);
  if (empty != patterns_.end()) empty_pattern_ = empty - patterns_.begin();

  // No line holds a terminator, so such a pattern is left out, and a scan may run across lines.
  const auto spans_lines = [&](std::string_view pattern) {
    return rules.terminator && pattern.find(*rules.terminator) != std::string_view::npos;
  };
  std::vector<std::string_view> possible;
  if (std::ranges::any_of(patterns_, spans_lines)) {
    std::ranges::replace_copy_if(patterns_, std::back_inserter(possible), spans_lines, "");
  }
  automaton_ =
      compile(possible.empty() ? patterns_ : std::span(std::as_const(possible)),
              {.ignore_case = rules.ignore_case, .charset = rules.charset, .borrow = true});
}

bool PatternSet::is_ascii() const {
  return std::ranges::all_of(patterns_, [](std::string_view pattern) {
    return std::ranges::none_of(pattern, [](char byte) { return (byte & 0x80) != 0; });
  });
}

std::vector<std::size_t> PatternSet::first_equals() const {
  const std::unique_ptr<Scanner> scanner = automaton_->scanner();
  std::vector<std::size_t> firsts(size());
  for (std::size_t index = 0; index < size(); ++index) {
    if (patterns_[index].empty()) {
      firsts[index] = *empty_pattern_;
    } else {
      const std::optional<std::uint32_t> key = scanner->identify(patterns_[index]);
      firsts[index] = key ? automaton_->index_of(*key) : index;
    }
  }
  return firsts;
}

}  // namespace borderline::detail
