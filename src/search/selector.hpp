// Picks the selected lines out of a run of whole lines. It keeps nothing from one run to the next
// that could change an answer, so any thread can take any run.
#pragma once

#include <vector>

#include "match/kernels.hpp"
#include "search/line_judge.hpp"

namespace borderline::detail {

// Selected lines that follow one another.
struct Run {
  std::uint32_t begin;
  std::uint32_t end;
  std::uint32_t lines_before;  // if the query counts lines
  std::uint32_t lines;
};

struct Selection {
  std::size_t bytes = 0;  // how far the lines were examined
  std::size_t lines = 0;  // if the query counts lines
  std::size_t selected = 0;
  std::vector<Run> runs;  // none if the query needs only their number
};

class Selector {
 public:
  explicit Selector(const Query& query);

  // Stops short of the end at the query's limit, or when the runs would take too much memory.
  void select(std::string_view lines, Selection& selection);

  bool is_barren(std::string_view fragment) { return judge_.is_barren(fragment); }
  std::size_t seam() const { return judge_.seam(); }

 private:
  void count(std::string_view lines, Selection& selection);
  std::size_t count_matching(std::string_view lines);
  void collect(std::string_view lines, Selection& selection);
  std::size_t count_lines(std::string_view lines) const {
    return kernels_.count_byte(lines, query_.terminator);
  }

  const Query& query_;
  const Kernels& kernels_ = kernels_for(chosen_isa());
  bool one_hit_decides_;
  LineMatcher finder_;
  LineJudge judge_;
  bool dense_ = false;  // the last run had many hits
};

}  // namespace borderline::detail
