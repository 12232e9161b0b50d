#include "cli/mpgrep/log_searcher.hpp"

#include "input/encoding_hint.hpp"

namespace borderline::detail {
namespace {

// Between slices the state is saved and signals are heeded. One takes some tens of milliseconds.
constexpr std::uint64_t kSliceBytes = 64 << 20;

// Buffers that have been used for less than this are not worth giving back.
constexpr std::uint64_t kFewBytes = 16 << 10;

}  // namespace

LogSearcher::LogSearcher(Job& job, Transcript& out, TrackedLog& tracked, const Subject& subject)
    : job_(job),
      out_(out),
      tracked_(tracked),
      log_(tracked.log),
      name_(subject.name),
      printer_(make_printer(job.printer_kit(out))),
      search_(job.query()),
      may_hint_(job.settings().hints_at_encoding) {
  printer_->start({.name = name_, .shows_name = subject.shows_name});
  search_.start({.start = {log_.offset(), log_.line()}}, *printer_);
  struct stat status {};
  if (::fstat(log_.file().descriptor(), &status) == 0 && job.would_read_its_output(status)) {
    remark(kInputIsOutput);
    job_.failed = finished_ = true;
  }
}

bool LogSearcher::advance(std::uint64_t& quota) {
  const std::uint64_t bytes_before = outcome().bytes;
  Search::Status status = Search::Status::kSatisfied;
  search(quota, [&] {
    log_.allow(kSliceBytes);
    status = search_.consume(log_, job_.settings().threads, [this] { on_block(); });
  });
  if (status == Search::Status::kWouldBlock && log_.is_held_back()) return true;
  if (status == Search::Status::kEnd || tracked_.superseded) {
    if (!std::exchange(took_last_line_, true)) take_last_line(quota);
  }
  if (finished_) return false;

  printer_->pause();
  for (const std::string& text : log_.take_remarks()) remark(text);
  const Outcome so_far = outcome();
  if (so_far.bytes - bytes_before > kFewBytes) search_.release_buffers();
  if (so_far.bytes > 0 && std::exchange(may_hint_, false) && !so_far.matched) {
    if (const auto hint = encoding_hint(log_.file().head(), job_.has_ascii_patterns()))
      remark(*hint);
  }
  return false;
}

void LogSearcher::take_last_line(std::uint64_t& quota) {
  search(quota, [&] {
    if (search_.satisfied()) return;
    search_.finish_input();
    if (search_.satisfied()) return;
    earlier_ = outcome();
    search_.start({.start = search_.settled()}, *printer_);
  });
}

template <class Step>
void LogSearcher::search(std::uint64_t& quota, const Step& step) {
  if (finished_) return;
  const std::uint64_t selected_before = outcome().selected;
  if (quota != kUnlimited) search_.select_at_most(quota);
  bool failed = false;
  try {
    step();
  } catch (const InputError& error) {
    remark(error.what());
    job_.failed = failed = true;
  } catch (const OutputClosed&) {
    if (outcome().selected > 0) job_.selected = true;
    throw;
  }
  // Any other failure may have come in the middle of reporting a line.
  if (!failed || log_.has_failed()) log_.mark(search_.settled().offset, search_.settled().line);
  const std::uint64_t selected = outcome().selected - selected_before;
  if (selected > 0) job_.selected = true;
  if (quota != kUnlimited) quota -= selected;
  if (failed) finish();
}

void LogSearcher::on_block() {
  out_.keep_up();
  if (job_.progress.is_wanted()) {
    job_.progress.update(name_, std::nullopt, job_.totals.bytes_searched + outcome().bytes);
  }
}

void LogSearcher::finish() {
  if (std::exchange(finished_, true)) return;
  printer_->finish(outcome());
  job_.totals.add(outcome());
  job_.note_method(search_.threads_used(), 0);
}

void LogSearcher::remark(std::string_view text) { job_.remark(out_, name_, text); }

Outcome LogSearcher::outcome() const {
  Outcome all = search_.outcome();
  all.selected += earlier_.selected;
  all.matched |= earlier_.matched;
  all.bytes += earlier_.bytes;
  return all;
}

}  // namespace borderline::detail
