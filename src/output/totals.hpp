// Sums over all inputs, which any thread adds to.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <vector>

#include "output/count_table.hpp"
#include "output/style.hpp"
#include "search/sink.hpp"
#include "time/histogram.hpp"

namespace borderline::detail {

struct Totals {
  using Count = std::atomic<std::uint64_t>;

  Totals(const OutputStyle& style, const Query& query) {
    using Form = OutputStyle::Form;
    if (style.form == Form::kCountByPattern) by_pattern = std::vector<Count>(query.wanted().size());
    if (style.form == Form::kTally) tally.emplace(query.memory_limit);
    if (style.form == Form::kHistogram) {
      // One row is left for the command and one for the next prompt.
      const std::size_t rows = style.screen.value_or(Screen()).rows;
      histogram.emplace(style.histogram_step, std::max<std::size_t>(rows, 10) - 2);
    }
  }

  void add(const Outcome& outcome) {
    ++searches;
    bytes_searched += outcome.bytes;
    lines_searched += outcome.lines;
    if (outcome.selected == 0) return;
    ++searches_with_match;
    selected += outcome.selected;
  }

  Count searches = 0;
  Count searches_with_match = 0;
  Count bytes_searched = 0;
  Count lines_searched = 0;  // if the query counts them
  Count selected = 0;
  Count matches = 0;  // for JSON only, as are the next two
  Count bytes_printed = 0;
  Count nanoseconds = 0;

  // Each of these serves the form of its name.
  std::vector<Count> by_pattern;
  std::optional<SharedCountTable> tally;
  std::optional<Histogram> histogram;
  std::mutex histogram_mutex;
};

}  // namespace borderline::detail
