// Hands selected lines to a sink, with their context, and remembers as much input as that needs.
#pragma once

#include <deque>

#include "search/sink.hpp"

namespace borderline::detail {

class LineReporter {
 public:
  LineReporter(const Query& query, std::size_t history_bytes)
      : query_(query), history_(history_bytes) {}

  void start(Position start, std::optional<StoredFile> file, Sink& sink);

  // The calls below for a block come between these two. `unfinished` is where its last line starts,
  // or the one that it goes on with.
  void start_block(std::string_view bytes);
  void finish_block(Position unfinished);

  // A selected line that ends at `end`, before its terminator if it has one.
  void report_line(Position start, std::uint64_t end);
  // Selected lines within the block, each with its terminator.
  void report_run(Position start, std::string_view lines, std::size_t count);

  // No line that starts before `offset` is left to select.
  void report_context_until(std::uint64_t offset);

  bool owes_context() const { return owed_ > 0; }

 private:
  void lead_up_to(Position start);
  void report_next_context();
  void hand_over(Text text, bool selected);
  Text text_between(std::uint64_t begin, std::uint64_t end);
  std::uint64_t start_of_line_before(std::uint64_t offset, std::uint64_t floor);
  std::uint64_t start_of_needed_lines(Position unfinished);

  const Query& query_;
  Sink* sink_ = nullptr;
  History history_;
  std::string_view block_;
  std::uint64_t block_offset_ = 0;
  Position next_;  // just after the last line reported
  bool reported_any_ = false;
  std::uint64_t owed_ = 0;            // lines of trailing context
  std::deque<Position> line_starts_;  // one from each recent block, when -B spans blocks
};

}  // namespace borderline::detail
