// One thread's means of asking what a line holds, be the patterns literals or expressions.
#pragma once

#include <vector>

#include "input/text.hpp"
#include "search/query.hpp"
#include "search/segments.hpp"

namespace borderline::detail {

// A line could not be judged within the limits on memory or backtracking.
class LineError : public InputError {
 public:
  using InputError::InputError;
};

// The members throw InputError.
class LineMatcher {
 public:
  // Takes the first of equal patterns, by its place in the list.
  using VisitPattern = FunctionRef<void(std::size_t)>;
  // Takes a match, with offsets in its line.
  using VisitMatch = FunctionRef<void(const Hit&)>;

  static constexpr std::size_t kNone = std::string_view::npos;

  explicit LineMatcher(const PatternSet& patterns) : patterns_(patterns) {}
  virtual ~LineMatcher() = default;

  // Starts on a run of lines that all have their terminator, none of them an input's first.
  // The members after find_line() end the run.
  virtual void scan(std::string_view lines) = 0;
  // A place in the first line that holds a pattern, from the one that starts at `from`; or kNone.
  // `from` only grows.
  virtual std::size_t find_line(std::size_t from) = 0;

  // Visits the parts of a line that may hold a match: the whole of it, if it is in memory.
  void for_each_segment(const Text& line, bool first_line, Segments::Visit visit) {
    if (const auto bytes = line.in_memory()) return visit(Segment::whole(*bytes, first_line));
    read_segments(line, first_line, visit);
  }

  virtual bool holds_any(const Segment& segment) = 0;
  bool holds_any(const Text& line, bool first_line) {
    bool found = false;
    for_each_segment(line, first_line,
                     [&](const Segment& segment) { found = found || holds_any(segment); });
    return found;
  }

  // Visits each pattern that the segment holds, unless it has done so since forget_patterns().
  virtual void for_each_new_pattern(const Segment& segment, VisitPattern visit) = 0;
  void forget_patterns() {
    for (const std::size_t pattern : visits_) visited_[pattern] = false;
    visits_.clear();
  }

  // An empty match is not visited.
  virtual void for_each_match(const Text& line, bool first_line, VisitMatch visit) = 0;

 protected:
  virtual void read_segments(const Text& line, bool first_line, Segments::Visit visit) = 0;

  // Returns whether the pattern was new.
  bool visit_if_new(std::size_t pattern, VisitPattern visit) {
    visited_.resize(patterns_.size());
    if (visited_[pattern]) return false;
    visited_[pattern] = true;
    visits_.push_back(pattern);
    visit(pattern);
    return true;
  }

  const PatternSet& patterns_;

 private:
  std::vector<bool> visited_;
  std::vector<std::size_t> visits_;
};

// Both arguments must outlive the matcher.
std::unique_ptr<LineMatcher> make_literal_matcher(const PatternSet& patterns,
                                                  const QueryOptions& options);
std::unique_ptr<LineMatcher> make_expression_matcher(const PatternSet& patterns,
                                                     const QueryOptions& options);

inline std::unique_ptr<LineMatcher> make_matcher(const PatternSet& patterns,
                                                 const QueryOptions& options) {
  return patterns.expressions() != nullptr ? make_expression_matcher(patterns, options)
                                           : make_literal_matcher(patterns, options);
}

}  // namespace borderline::detail
