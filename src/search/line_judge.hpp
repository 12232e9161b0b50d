// Whether one line matches: it holds enough wanted patterns and no unwanted one.
// The line may come whole, or in pieces of which only the seams are kept.
#pragma once

#include "search/line_matcher.hpp"
#include "search/query.hpp"

namespace borderline::detail {

class LineJudge {
 public:
  explicit LineJudge(const Query& query);

  bool matches(std::string_view line);

  // Whether a piece of a line has an inside, and no pattern is there. Any judge can tell.
  bool is_barren(std::string_view piece);
  // How much of each end of such a piece still has to be read.
  std::size_t seam() const { return windows_.seam(); }

  void start_line(bool first_line);
  void append(std::string_view piece, bool barren);
  bool line_matched();

 private:
  void examine(const Window& window);
  bool decided() const { return refused_ || (!unwanted_ && found_ >= needed_); }
  bool verdict() const { return !refused_ && found_ >= needed_; }

  std::size_t needed_;
  LineMatcher wanted_;
  std::optional<LineMatcher> unwanted_;
  Windows windows_;
  std::size_t found_ = 0;
  bool refused_ = false;
};

}  // namespace borderline::detail
