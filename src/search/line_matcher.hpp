// One thread's means of asking what a line holds. Here -w, -x and the empty pattern take effect.
#pragma once

#include <functional>

#include "input/text.hpp"
#include "search/match_picker.hpp"
#include "search/word_scanner.hpp"

namespace borderline::detail {

class LineMatcher {
 public:
  // Takes the first of equal patterns, by its place in the list.
  using VisitPattern = std::function<void(std::size_t)>;
  // Takes a match, with offsets in its line.
  using VisitMatch = std::function<void(const Hit&)>;

  // `step` is how much of a giant line is scanned at once.
  LineMatcher(const PatternSet& patterns, std::size_t step, bool overlap = false);

  // Starts on a run of lines that all have their terminator, none of them an input's first.
  void scan(std::string_view lines);
  // A place in the first line that holds a pattern, from the one that starts at `from`; or npos.
  // `from` only grows.
  std::size_t find_line(std::size_t from);

  bool holds_any(const Window& window);

  // Visits each pattern that the window holds, unless it has done so since start_line().
  void start_line();
  void for_each_pattern(const Window& window, const VisitPattern& visit);

  // These two take a whole line. An empty match is not visited.
  void for_each_pattern(const Text& line, bool first_line, const VisitPattern& visit);
  void for_each_match(const Text& line, bool first_line, const VisitMatch& visit);

 private:
  template <class Visit>
  void for_each_window(const Text& line, bool first_line, const Visit& visit);
  template <class Visit>
  bool any_reading(const Window& window, const Visit& visit) const;
  bool has_empty_word(const Window& window) const;
  bool holds_empty_pattern(const Window& window);
  bool first_visit(std::size_t pattern);

  const PatternSet& patterns_;
  const MatchRules& rules_;
  bool overlap_;
  bool line_by_line_;
  WordScanner hits_;
  Windows windows_;
  MatchPicker picker_;
  std::string_view lines_;
  std::vector<bool> visited_;
  std::vector<std::size_t> visits_;
};

}  // namespace borderline::detail
