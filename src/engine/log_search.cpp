#include "engine/log_search.hpp"

namespace borderline::detail {
namespace {

// Between slices the state is saved and signals are heeded. One takes some tens of milliseconds.
constexpr std::uint64_t kSliceBytes = 64 << 20;

// Buffers that have been used for less than this are not worth giving back.
constexpr std::uint64_t kFewBytes = 16 << 10;

}  // namespace

LogSearch::LogSearch(SearchThread& thread, TrackedLog& tracked, InputInfo info)
    : context_(thread.context), tracked_(tracked), log_(tracked.log), search_(thread) {
  search_.open(std::move(info));
  const bool started = search_.attempt([this] {
    struct stat status {};
    if (::fstat(log_.file().descriptor(), &status) == 0) context_.check_not_output(status);
    search_.start({.from = {.start = {log_.offset(), log_.line()}}});
  });
  if (!started) finish();
}

bool LogSearch::advance(std::uint64_t& quota) {
  const std::uint64_t bytes_before = search_.outcome().bytes;
  Search::Status status = Search::Status::kSatisfied;
  search(quota, [&] {
    log_.allow(kSliceBytes);
    status = search_.consume(log_, context_.options.threads, [this] { return on_block(); });
  });
  if (status == Search::Status::kWouldBlock && log_.is_held_back()) return true;
  if (status == Search::Status::kEnd || tracked_.superseded) {
    if (!std::exchange(took_last_line_, true)) take_last_line(quota);
  }
  if (finished_) return false;

  search_.pause();
  for (const std::string& text : log_.take_remarks()) search_.remark(text);
  const std::uint64_t bytes = search_.outcome().bytes;
  if (bytes - bytes_before > kFewBytes) search_.search().release_buffers();
  if (bytes > 0 && std::exchange(may_hint_, false)) search_.hint_at_encoding(log_.file().head());
  return false;
}

void LogSearch::take_last_line(std::uint64_t& quota) {
  search(quota, [this] {
    search_.finish_input();
    if (search_.has_stopped() || search_.search().satisfied()) return;
    search_.restart({.from = search_.search().resume_point()});
  });
}

void LogSearch::search(std::uint64_t& quota, FunctionRef<void()> step) {
  if (finished_) return;
  const std::uint64_t selected_before = search_.outcome().selected;
  if (quota != kUnlimited) search_.search().select_at_most(quota);
  step();
  // Any failure but the log's own may have come in the middle of reporting a line.
  if (!search_.has_stopped() || log_.has_failed()) {
    const Position done = search_.search().resume_point().start;
    log_.mark(done.offset, done.line);
  }
  const std::uint64_t selected = search_.outcome().selected - selected_before;
  if (selected > 0) context_.selected = true;
  if (quota != kUnlimited) quota -= selected;
  if (search_.has_stopped()) finish();
}

Search::Flow LogSearch::on_block() {
  if (context_.observer.wants_progress()) {
    context_.observer.on_progress(name(), std::nullopt,
                                  context_.totals.bytes_searched + search_.outcome().bytes);
  }
  return Search::Flow::kGoOn;
}

void LogSearch::finish() {
  if (!std::exchange(finished_, true) && search_.finish().failed) context_.failed = true;
}

}  // namespace borderline::detail
