// Searching lines. Whole lines are selected by the surveyor; a line that spans blocks, however
// many, is judged by the joiner from its fragments.
#include "search/line_reporter.hpp"
#include "search/stages.hpp"
#include "support/find_byte.hpp"

namespace borderline::detail {
namespace {

std::string_view whole_lines(std::string_view bytes, const Survey& survey) {
  if (survey.head_size == bytes.size()) return {};
  return bytes.substr(survey.head_size + 1, bytes.size() - survey.head_size - 1 - survey.tail_size);
}

class LineSurveyor final : public Surveyor {
 public:
  explicit LineSurveyor(const Query& query) : query_(query), selector_(query) {}

  void survey(Block& block, Survey& survey) override {
    const std::string_view bytes = block.bytes;
    survey.head_size = std::min(bytes.find(query_.terminator), bytes.size());
    const std::string_view rest = bytes.substr(survey.head_size);
    survey.tail_size = rest.size() - after_last(query_.terminator, rest);
    survey.head_barren = is_long_and_barren(bytes.substr(0, survey.head_size));
    survey.tail_barren = is_long_and_barren(bytes.substr(bytes.size() - survey.tail_size));
    const std::string_view lines = whole_lines(bytes, survey);
    selector_.select(lines, survey.selection);
    if (block.mapping) keep(block, survey, survey.selection.bytes == lines.size());
  }

 private:
  // A short fragment is scanned once, by the joiner.
  bool is_long_and_barren(std::string_view fragment) {
    constexpr std::size_t kFragmentsInBlock = 64;
    return fragment.size() > query_.block_bytes / kFragmentsInBlock &&
           selector_.is_barren(fragment);
  }

  void keep(Block& block, const Survey& survey, bool examined_all) const {
    const std::size_t size = block.bytes.size();
    if (query_.has_context() || !examined_all) return block.keep(0, size);
    const std::size_t lines_at = std::min(survey.head_size + 1, size);
    keep_fragment(block, 0, survey.head_size, survey.head_barren);
    block.keep(survey.head_size, lines_at);
    keep_fragment(block, size - survey.tail_size, size, survey.tail_barren);
    for (const Run& run : survey.selection.runs) {
      block.keep(lines_at + run.begin, lines_at + run.end);
    }
  }

  void keep_fragment(Block& block, std::size_t from, std::size_t to, bool barren) const {
    if (!barren || query_.reports) return block.keep(from, to);
    block.keep(from, from + selector_.seam());
    block.keep(to - selector_.seam(), to);
  }

  const Query& query_;
  Selector selector_;
};

class LineJoiner final : public Joiner {
 public:
  explicit LineJoiner(const Query& query)
      : query_(query), judge_(query), reporter_(query, history_bytes(query)) {}

  void start(const Origin& origin, Sink& sink) override {
    end_ = origin.start.offset;
    first_line_ = origin.start.line;
    line_ = after_selected_ = origin.start;
    selected_ = 0;
    most_ = query_.max_count;
    reports_ = query_.reports;
    judge_.start_line(origin.start.offset == 0);
    reporter_.start(origin.start, origin.file, sink);
  }

  void select_at_most(std::uint64_t more) override {
    most_ = selected_ + std::min(most_ - selected_, more);
  }
  void stop_reporting() override { reports_ = false; }

  void join(std::string_view bytes, Survey& survey) override {
    const std::uint64_t offset = end_;
    end_ += bytes.size();
    if (reports_) reporter_.start_block(bytes);
    judge_.append(bytes.substr(0, survey.head_size), survey.head_barren);
    if (survey.head_size < bytes.size()) {
      finish_line(offset + survey.head_size, 1);
      take_whole_lines(whole_lines(bytes, survey), survey.selection);
      line_.offset = end_ - survey.tail_size;
      judge_.start_line(false);
      judge_.append(bytes.substr(bytes.size() - survey.tail_size), survey.tail_barren);
    }
    if (reports_) reporter_.finish_block(line_);
  }

  void join_end() override {
    if (line_.offset < end_) finish_line(end_, 0);
    reporter_.report_context_until(end_);
  }

  bool satisfied() const override { return full() && !reporter_.owes_context(); }
  std::uint64_t selected() const override { return selected_; }
  bool matched() const override {
    return query_.invert ? line_.line - first_line_ > selected_ : selected_ > 0;
  }
  Position settled() const override { return full() ? after_selected_ : line_; }

 private:
  bool full() const { return selected_ >= most_; }

  void finish_line(std::uint64_t end, std::size_t terminator_size) {
    const Position start = std::exchange(line_, {end + terminator_size, line_.line + 1});
    if (full() || judge_.line_matched() == query_.invert) return;
    ++selected_;
    after_selected_ = line_;
    if (reports_) reporter_.report_line(start, end);
  }

  void take_whole_lines(std::string_view lines, Selection& selection) {
    while (!full()) {
      if (selection.runs.empty()) selected_ += selection.selected;
      for (const Run& run : selection.runs) {
        if (full()) break;
        take_run({line_.offset + run.begin, line_.line + run.lines_before},
                 lines.substr(run.begin, run.end - run.begin), run.lines);
      }
      line_ = {line_.offset + selection.bytes, line_.line + selection.lines};
      lines.remove_prefix(selection.bytes);
      if (lines.empty() || full()) return;
      if (!selector_) selector_.emplace(query_);
      selector_->select(lines, selection);
    }
  }

  void take_run(Position start, std::string_view lines, std::size_t count) {
    if (count > most_ - selected_) {
      count = most_ - selected_;
      std::size_t size = 0;
      for (std::size_t i = 0; i < count; ++i) size = lines.find(query_.terminator, size) + 1;
      lines = lines.substr(0, size);
    }
    selected_ += count;
    after_selected_ = {start.offset + lines.size(), start.line + count};
    if (reports_) reporter_.report_run(start, lines, count);
  }

  const Query& query_;
  LineJudge judge_;
  LineReporter reporter_;
  std::optional<Selector> selector_;  // for the lines that a surveyor left
  std::uint64_t end_ = 0;
  std::uint64_t first_line_ = 0;
  Position line_;  // the start of the first line that is not yet judged
  Position after_selected_;
  std::uint64_t selected_ = 0;
  std::uint64_t most_ = 0;
  bool reports_ = false;
};

}  // namespace

std::unique_ptr<Surveyor> make_line_surveyor(const Query& query) {
  return std::make_unique<LineSurveyor>(query);
}

std::unique_ptr<Joiner> make_line_joiner(const Query& query) {
  return std::make_unique<LineJoiner>(query);
}

}  // namespace borderline::detail
