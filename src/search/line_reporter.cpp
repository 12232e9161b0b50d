#include "search/line_reporter.hpp"

#include "support/find_byte.hpp"

namespace borderline::detail {

void LineReporter::start(Position start, std::optional<StoredFile> file, Sink& sink) {
  sink_ = &sink;
  history_.start(start.offset, file);
  start_block({});
  next_ = start;
  reported_any_ = false;
  owed_ = 0;
  line_starts_.assign(1, start);
}

void LineReporter::start_block(std::string_view bytes) {
  block_offset_ = history_.end();
  block_ = bytes;
  history_.show(bytes);
}

void LineReporter::finish_block(Position unfinished) {
  report_context_until(unfinished.offset);
  history_.keep_from(start_of_needed_lines(unfinished));
  start_block({});
}

// Stepping back over all of -B for every block would not be linear. If it reaches past this block,
// whole blocks are kept.
std::uint64_t LineReporter::start_of_needed_lines(Position unfinished) {
  if (query_.before == 0) return unfinished.offset;
  const std::uint64_t lines_in_block = unfinished.line - line_starts_.back().line;
  if (lines_in_block > 0) line_starts_.push_back(unfinished);
  while (line_starts_.size() > 1 && unfinished.line - line_starts_[1].line >= query_.before) {
    line_starts_.pop_front();
  }
  std::uint64_t needed = line_starts_.front().offset;
  if (lines_in_block > query_.before) {
    needed = unfinished.offset;
    for (std::uint64_t i = 0; i < query_.before; ++i) {
      needed = start_of_line_before(needed, block_offset_);
    }
  }
  return std::max(needed, std::min(next_.offset, unfinished.offset));
}

void LineReporter::report_line(Position start, std::uint64_t end) {
  lead_up_to(start);
  hand_over(text_between(start.offset, end), true);
}

void LineReporter::report_run(Position start, std::string_view lines, std::size_t count) {
  lead_up_to(start);
  if (sink_->take_verbatim(lines)) {
    next_ = {start.offset + lines.size(), start.line + count};
    return;
  }
  for (; count > 0; --count) {
    const std::size_t size = count == 1 ? lines.size() - 1 : lines.find(query_.terminator);
    hand_over(Text(lines.substr(0, size)), true);
    lines.remove_prefix(size + 1);
  }
}

void LineReporter::report_context_until(std::uint64_t offset) {
  for (; owed_ > 0 && next_.offset < offset; --owed_) report_next_context();
}

void LineReporter::lead_up_to(Position start) {
  report_context_until(start.offset);
  const std::uint64_t floor = std::max(next_.offset, history_.begin());
  Position first = start;
  for (std::uint64_t i = 0; i < query_.before && first.offset > floor; ++i) {
    first = {start_of_line_before(first.offset, floor), first.line - 1};
  }
  if (!reported_any_ || first.offset != next_.offset) sink_->start_group();
  reported_any_ = true;
  for (next_ = first; next_.offset < start.offset;) report_next_context();
  owed_ = query_.after;
}

void LineReporter::report_next_context() {
  std::uint64_t end = next_.offset;
  while (end < history_.end()) {
    const std::string_view bytes = history_.from(end);
    const std::size_t found = bytes.find(query_.terminator);
    end += std::min(found, bytes.size());
    if (found != std::string_view::npos) break;
  }
  hand_over(text_between(next_.offset, end), false);
}

void LineReporter::hand_over(Text text, bool selected) {
  const std::uint64_t end = next_.offset + text.size();
  sink_->take_line({text, next_, selected, end < history_.end()});
  next_ = {end + 1, next_.line + 1};
}

Text LineReporter::text_between(std::uint64_t begin, std::uint64_t end) {
  if (begin < block_offset_) return {history_, begin, end};
  return Text(block_.substr(begin - block_offset_, end - begin));
}

// `offset` is the start of a line, and so is `floor` if the search gets there.
std::uint64_t LineReporter::start_of_line_before(std::uint64_t offset, std::uint64_t floor) {
  for (--offset; offset > floor;) {
    std::string_view bytes = history_.until(offset);
    bytes.remove_prefix(bytes.size() - std::min<std::uint64_t>(bytes.size(), offset - floor));
    const std::size_t found = after_last(query_.terminator, bytes);
    offset -= bytes.size() - found;
    if (found != 0) break;
  }
  return offset;
}

}  // namespace borderline::detail
