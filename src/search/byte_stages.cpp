// Searching bytes. The merger runs the automaton straight through the input, its state carrying a
// match of any length across blocks, and leaps over the blocks that a scanner found match-free.
#include <string>

#include "match/match_picker.hpp"
#include "search/stages.hpp"

namespace borderline::detail {
namespace {

// How much of each end of a block may share a match with the next block.
std::size_t end_size(const Query& query) {
  return query.wanted().automaton().max_match_length() + utf8::kLongestCharacter;
}

bool has_hit(Scanner& scanner, std::string_view bytes) {
  scanner.scan(bytes);
  Hit hit;
  return scanner.next(hit);
}

class ByteScanner final : public BlockScanner {
 public:
  explicit ByteScanner(const Query& query)
      : query_(query), scanner_(query.wanted().automaton().scanner()) {}

  bool scan(Block& block, const BlockContext& /*context*/, BlockResult& result) override {
    const std::string_view bytes = block.bytes;
    const std::size_t ends = end_size(query_);
    result.lines = query_.numbered ? kernels_.count_byte(bytes, query_.terminator) : 0;
    result.head = bytes.size() > 2 * ends && !has_hit(*scanner_, bytes)
                      ? match_free_fragment(block, bytes, ends, false)
                      : Fragment::of(block.preserve(bytes));
    return true;
  }

 private:
  const Query& query_;
  const Kernels& kernels_ = kernels_for(chosen_isa());
  std::unique_ptr<Scanner> scanner_;
};

class ByteMerger final : public BlockMerger {
 public:
  explicit ByteMerger(const Query& query)
      : BlockMerger(query),
        scanner_(query.wanted().automaton().scanner()),
        picker_(query.overlap),
        history_(history_bytes(query)) {}

  void start(const Origin& origin, Sink& sink) override {
    origin_ = origin;
    sink_ = &sink.records();
    end_ = origin.from.start;
    last_count_ = 0;
    start_at(end_);
  }

  void merge(BlockResult& result) override { take(result.head, result.lines); }

  void merge_zeros(std::uint64_t count, bool end_lines) override {
    const std::size_t ends = end_size(query_);
    const std::string zeros(std::min<std::uint64_t>(count, std::max(ends, kBlockBytes)), '\0');
    if (count > 2 * ends && !has_hit(*query_.wanted().automaton().scanner(), zeros)) {
      return take(Fragment::of_zeros(count, {zeros.data(), ends}), end_lines ? count : 0);
    }
    const std::uint64_t begin = end_.offset;
    const std::uint64_t end = begin + count;
    while (end_.offset < end && !satisfied()) {
      const std::size_t size = std::min<std::uint64_t>(end - end_.offset, zeros.size());
      take(Fragment::of({zeros.data(), size}), end_lines ? size : 0);
      if (!reports() && !satisfied() && last_.begin >= begin && last_count_ > 0) {
        count_repeats(end - std::min<std::uint64_t>(count, 2 * ends), end_lines);
      }
    }
  }

  void finish() override {
    if (satisfied() || !feed({}, More::kNone) || !picker_.flush(select_)) return;
    cursor_ = end_;
  }

  bool satisfied() const override { return full() || cursor_.offset >= origin_.selects_until; }
  bool matched() const override { return selected_ > 0; }
  ResumePoint resume_point() const override { return {cursor_}; }
  Position position() const override { return end_; }
  void release_buffers() override { history_.shrink(); }

 private:
  void start_at(Position start) {
    cursor_ = start;
    scanner_->start(start.offset);
    picker_.clear();
    history_.start(start.offset, origin_.file);
  }

  // Among zeros, the last occurrences repeat at a fixed step. This counts the repeats up to about
  // `until` without searching, and starts the search afresh at the next one.
  void count_repeats(std::uint64_t until, bool end_lines) {
    const std::uint64_t step = query_.overlap ? 1 : last_.end - last_.begin;
    const std::uint64_t next = last_.begin + step;
    if (until <= next) return;
    const std::uint64_t repeats = std::min((until - next) / step, (room() - 1) / last_count_);
    const std::uint64_t offset = next + repeats * step;
    if (offset <= end_.offset) return;
    selected_ += repeats * last_count_;
    last_count_ = 0;
    end_ = {offset, end_.line + (end_lines ? offset - end_.offset : 0)};
    start_at(end_);
  }

  void take(const Fragment& fragment, std::uint64_t lines) {
    end_ = end_ + Position{fragment.size, lines};
    std::string_view bytes = fragment.bytes;
    if (fragment.match_free) {
      if (!feed(fragment.first_end, More::kFollows) || !picker_.flush(select_)) return;
      bytes = fragment.last_end;
      start_at({end_.offset - bytes.size(), end_.line - count_lines(bytes)});
    }
    if (!feed(bytes, More::kFollows)) return;
    move_cursor(scanner_->earliest_pending_start());
    if (query_.numbered) history_.keep_from(cursor_.offset);
  }

  // Returns whether to go on, as select() does.
  bool feed(std::string_view bytes, More more) {
    if (query_.numbered) history_.show(bytes);
    scanner_->feed(bytes, more);
    return picker_.drain(*scanner_, select_);
  }

  bool select(const Hit& hit) {
    move_cursor(hit.begin);
    if (hit.begin < origin_.selects_from) return true;
    if (satisfied()) return false;
    if (reports()) {
      ByteMatch match{cursor_, hit.key};
      if (query_.numbered) match.text.emplace(history_, hit.begin, hit.end);
      sink_->take_byte_match(match);
    }
    ++selected_;
    last_count_ = hit.begin == last_.begin ? last_count_ + 1 : 1;
    last_ = hit;
    if (!full()) return true;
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

  struct Select {
    ByteMerger* merger;
    bool operator()(const Hit& hit) const { return merger->select(hit); }
  };

  const Kernels& kernels_ = kernels_for(chosen_isa());
  std::unique_ptr<Scanner> scanner_;
  MatchPicker picker_;
  const Select select_{this};
  History history_;  // from the cursor on, if the query is numbered
  Origin origin_;
  RecordSink* sink_ = nullptr;
  Position cursor_;  // no occurrence that is still to come begins before it
  Position end_;
  Hit last_{};                    // the last occurrence that was selected
  std::uint64_t last_count_ = 0;  // how many selected ones begin where it does
};

}  // namespace

std::unique_ptr<BlockScanner> make_byte_scanner(const Query& query) {
  return std::make_unique<ByteScanner>(query);
}

std::unique_ptr<BlockMerger> make_byte_merger(const Query& query) {
  return std::make_unique<ByteMerger>(query);
}

}  // namespace borderline::detail
