// Searching bytes. The joiner runs the automaton straight through the input, its state carrying a
// match of any length across blocks, and leaps over the blocks that a surveyor found barren.
#include "search/stages.hpp"

namespace borderline::detail {
namespace {

// The ends of a block that may share a match with its neighbours.
std::size_t seam_bytes(const Query& query) {
  return query.wanted->automaton().max_match_length() + utf8::kLongestCharacter;
}

class ByteSurveyor final : public Surveyor {
 public:
  explicit ByteSurveyor(const Query& query)
      : query_(query), scanner_(query.wanted->automaton().scanner()) {}

  void survey(Block& block, Survey& survey) override {
    const std::string_view bytes = block.bytes;
    const std::size_t seam = seam_bytes(query_);
    survey.head_size = bytes.size();
    survey.head_barren = bytes.size() > 2 * seam && !has_hit(bytes);
    survey.selection.lines = query_.numbered ? kernels_.count_byte(bytes, query_.terminator) : 0;
    block.keep(0, survey.head_barren ? seam : bytes.size());
    if (survey.head_barren) block.keep(bytes.size() - seam, bytes.size());
  }

 private:
  bool has_hit(std::string_view bytes) {
    scanner_->scan(bytes);
    Hit hit;
    return scanner_->next(hit);
  }

  const Query& query_;
  const Kernels& kernels_ = kernels_for(chosen_isa());
  std::unique_ptr<Scanner> scanner_;
};

class ByteJoiner final : public Joiner {
 public:
  explicit ByteJoiner(const Query& query)
      : query_(query),
        scanner_(query.wanted->automaton().scanner()),
        picker_(query.overlap),
        history_(history_bytes(query)) {}

  void start(const Origin& origin, Sink& sink) override {
    origin_ = origin;
    sink_ = &sink;
    cursor_ = end_ = origin.start;
    selected_ = 0;
    most_ = query_.max_count;
    reports_ = query_.reports;
    scanner_->start(origin.start.offset);
    picker_.clear();
    history_.start(origin.start.offset, origin.file);
  }

  void select_at_most(std::uint64_t more) override {
    most_ = selected_ + std::min(most_ - selected_, more);
  }
  void stop_reporting() override { reports_ = false; }

  void join(std::string_view bytes, Survey& survey) override {
    if (query_.numbered) history_.show(bytes);
    end_ = {end_.offset + bytes.size(), end_.line + survey.selection.lines};
    if (survey.head_barren) {
      const std::size_t seam = seam_bytes(query_);
      if (!feed(bytes.substr(0, seam), More::kFollows) || !picker_.flush(take_)) return;
      bytes = bytes.substr(bytes.size() - seam);
      cursor_ = {end_.offset - seam, end_.line - count_lines(bytes)};
      scanner_->start(cursor_.offset);
    }
    if (!feed(bytes, More::kFollows)) return;
    move_cursor(scanner_->earliest_pending_start());
    if (query_.numbered) history_.keep_from(cursor_.offset);
  }

  void join_end() override {
    if (satisfied() || !feed({}, More::kNone) || !picker_.flush(take_)) return;
    cursor_ = end_;
  }

  bool satisfied() const override {
    return selected_ >= most_ || cursor_.offset >= origin_.selects_until;
  }
  std::uint64_t selected() const override { return selected_; }
  bool matched() const override { return selected_ > 0; }
  Position settled() const override { return cursor_; }

 private:
  bool feed(std::string_view bytes, More more) {
    scanner_->feed(bytes, more);
    return picker_.drain(*scanner_, take_);
  }

  // Returns whether to go on.
  bool take(const Hit& hit) {
    move_cursor(hit.begin);
    if (hit.begin < origin_.selects_from) return true;
    if (satisfied()) return false;
    if (reports_) sink_->take_occurrence(cursor_, hit.key);
    if (++selected_ < most_) return true;
    move_cursor(query_.overlap ? hit.begin + 1 : hit.end);
    return false;
  }

  std::size_t count_lines(std::string_view bytes) const {
    return query_.numbered ? kernels_.count_byte(bytes, query_.terminator) : 0;
  }

  void move_cursor(std::uint64_t offset) {
    if (query_.numbered) {
      Text(history_, cursor_.offset, offset).for_each_piece([&](std::string_view piece) {
        cursor_.line += count_lines(piece);
      });
    }
    cursor_.offset = offset;
  }

  struct Take {
    ByteJoiner* joiner;
    bool operator()(const Hit& hit) const { return joiner->take(hit); }
  };

  const Query& query_;
  const Kernels& kernels_ = kernels_for(chosen_isa());
  std::unique_ptr<Scanner> scanner_;
  MatchPicker picker_;
  const Take take_{this};
  History history_;  // from the cursor on, for counting lines
  Origin origin_;
  Sink* sink_ = nullptr;
  Position cursor_;  // no occurrence that is still to come begins before it
  Position end_;
  std::uint64_t selected_ = 0;
  std::uint64_t most_ = 0;
  bool reports_ = false;
};

}  // namespace

std::unique_ptr<Surveyor> make_byte_surveyor(const Query& query) {
  return std::make_unique<ByteSurveyor>(query);
}

std::unique_ptr<Joiner> make_byte_joiner(const Query& query) {
  return std::make_unique<ByteJoiner>(query);
}

}  // namespace borderline::detail
