#include "search/line_matcher.hpp"

#include "support/find_byte.hpp"

namespace borderline::detail {
namespace {

using Extent = MatchRules::Extent;
constexpr std::size_t kNowhere = std::string_view::npos;

// For -x, a filter in front of more patterns than this costs more than looking each line up.
constexpr std::size_t kMaxFilteredLines = 16;

}  // namespace

LineMatcher::LineMatcher(const PatternSet& patterns, std::size_t step, bool overlap)
    : patterns_(patterns),
      rules_(patterns.rules()),
      overlap_(overlap),
      line_by_line_(patterns.empty_pattern() ||
                    (rules_.extent == Extent::kLine && patterns.size() > kMaxFilteredLines)),
      hits_(patterns),
      windows_(patterns.automaton().max_match_length(), step),
      picker_(overlap) {}

void LineMatcher::scan(std::string_view lines) {
  lines_ = lines;
  if (!line_by_line_) hits_.scan(Window::whole(lines));
}

std::size_t LineMatcher::find_line(std::size_t from) {
  while (from < lines_.size()) {
    std::size_t inside = from;
    if (!line_by_line_) {
      hits_.skip_to(from);
      Hit hit;
      if (!hits_.next(hit)) break;
      if (rules_.extent != Extent::kLine) return hit.end;
      inside = hit.end;
      from += after_last(*rules_.terminator, lines_.substr(from, hit.begin - from));
    }
    const std::size_t end = lines_.find(*rules_.terminator, inside);
    if (holds_any(Window::whole(lines_.substr(from, end - from)))) return end;
    from = end + 1;
  }
  return kNowhere;
}

// Calls `visit` with each part of the window that counts as the whole line, the longest first,
// until it returns true.
template <class Visit>
bool LineMatcher::any_reading(const Window& window, const Visit& visit) const {
  if (!window.is_whole()) return false;
  const auto with_or_without_return = [&](std::string_view line) {
    return visit(line) ||
           (rules_.windows_text && line.ends_with('\r') && visit(line.substr(0, line.size() - 1)));
  };
  return with_or_without_return(window.text) ||
         (rules_.windows_text && window.first_line &&
          window.text.starts_with(utf8::kByteOrderMark) &&
          with_or_without_return(window.text.substr(utf8::kByteOrderMark.size())));
}

bool LineMatcher::has_empty_word(const Window& window) const {
  for (std::size_t at = window.from; at < window.to + (window.ends_line ? 1 : 0); ++at) {
    const bool inside_character = rules_.charset == Charset::kUtf8 && at < window.text.size() &&
                                  utf8::is_continuation(window.text[at]) &&
                                  utf8::unfinished_size(window.text.substr(0, at)) > 0;
    if (!inside_character && hits_.starts_word(at) && hits_.ends_word(at)) return true;
  }
  return false;
}

bool LineMatcher::holds_empty_pattern(const Window& window) {
  if (!patterns_.empty_pattern()) return false;
  if (rules_.extent == Extent::kAnywhere) return true;
  if (rules_.extent == Extent::kLine) {
    return any_reading(window, [](std::string_view line) { return line.empty(); });
  }
  hits_.scan(window);
  return has_empty_word(window);
}

bool LineMatcher::holds_any(const Window& window) {
  if (holds_empty_pattern(window)) return true;
  if (rules_.extent == Extent::kLine) {
    return any_reading(window,
                       [&](std::string_view line) { return hits_.identify(line).has_value(); });
  }
  hits_.scan(window);
  Hit hit;
  return hits_.next(hit);
}

void LineMatcher::start_line() {
  for (const std::size_t pattern : visits_) visited_[pattern] = false;
  visits_.clear();
}

bool LineMatcher::first_visit(std::size_t pattern) {
  visited_.resize(patterns_.size());
  if (visited_[pattern]) return false;
  visited_[pattern] = true;
  visits_.push_back(pattern);
  return true;
}

void LineMatcher::for_each_pattern(const Window& window, const VisitPattern& visit) {
  const auto visit_if_new = [&](std::size_t pattern) {
    const bool is_new = first_visit(pattern);
    if (is_new) visit(pattern);
    return is_new;
  };
  const Automaton& automaton = patterns_.automaton();
  if (holds_empty_pattern(window)) visit_if_new(*patterns_.empty_pattern());
  if (rules_.extent == Extent::kLine) {
    any_reading(window, [&](std::string_view line) {
      if (const auto key = hits_.identify(line)) visit_if_new(automaton.index_of(*key));
      return false;
    });
    return;
  }
  hits_.scan(window);
  for (Hit hit; hits_.next(hit);) {
    // A pattern that was visited before brought its suffixes with it.
    while (visit_if_new(automaton.index_of(hit.key)) && hits_.next_suffix_match(hit)) continue;
  }
}

template <class Visit>
void LineMatcher::for_each_window(const Text& line, bool first_line, const Visit& visit) {
  if (const auto bytes = line.in_memory()) return visit(Window::whole(*bytes, first_line));
  windows_.start_line(first_line);
  std::string own;  // the visitor may read the line too, which would end a piece's life
  line.for_each_piece([&](std::string_view piece) { windows_.append(own = piece, visit); });
  visit(windows_.last());
}

void LineMatcher::for_each_pattern(const Text& line, bool first_line, const VisitPattern& visit) {
  start_line();
  for_each_window(line, first_line, [&](const Window& window) { for_each_pattern(window, visit); });
}

void LineMatcher::for_each_match(const Text& line, bool first_line, const VisitMatch& visit) {
  std::uint64_t resume = 0;  // the end of the last match, which may lie in the next window
  for_each_window(line, first_line, [&](Window window) {
    const auto report = [&](const Hit& hit) {
      if (hit.begin >= window.to) return false;
      if (!overlap_) resume = window.offset + hit.end;
      visit({window.offset + hit.begin, window.offset + hit.end, hit.key});
      return true;
    };
    if (rules_.extent == Extent::kLine) {
      any_reading(window, [&](std::string_view part) {
        const auto begin = static_cast<std::uint64_t>(part.data() - window.text.data());
        const std::optional<std::uint32_t> key = hits_.identify(part);
        return key && report({begin, begin + part.size(), *key});
      });
      return;
    }
    if (resume > window.offset + window.from) window.from = resume - window.offset;
    hits_.scan(window);
    picker_.clear();
    if (picker_.drain(hits_, report)) picker_.flush(report);
  });
}

}  // namespace borderline::detail
