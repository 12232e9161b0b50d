#include "cli/mpgrep/log_set.hpp"

#include "support/descriptor.hpp"

namespace borderline::detail {

LogSet::LogSet(Job& job)
    : job_(job),
      settings_(job.settings()),
      out_(job.console),
      state_(settings_.state ? std::optional<StateFile>(*settings_.state) : std::nullopt),
      tracker_(state_ ? state_->bookmarks() : std::vector<Bookmark>(), tracking_options(), *this) {
  allow_all_descriptors();  // every log stays open
  if (state_) job.console.make_durable();
}

Tracker::Options LogSet::tracking_options() const {
  Tracker::Options options{
      .decode = settings_.decode,
      .live = settings_.follow != Settings::Follow::kNo,
      // After a restart, a file that the state does not know is new, and none of it may be skipped.
      .starts_at_end =
          settings_.follow == Settings::Follow::kFromEnd && (!state_ || state_->is_new()),
      .counts_lines = job_.query().numbered,
      .terminator = settings_.rules.terminator,
  };
  options.decode.threads = settings_.threads;
  return options;
}

const std::vector<std::string>& LogSet::list_names() {
  earlier_problems_ = std::exchange(problems_, {});
  names_.clear();
  Walker walker(settings_.operands, settings_.walk);
  for (WalkEntry entry; walker.next(entry);) {
    found_by_walking_ |= entry.parent != nullptr;
    if (entry.kind == WalkEntry::Kind::kWarning) {
      if (!surveyed_) job_.remark(out_, entry.path, entry.problem);
    } else if (!state_ || !state_->is_named(entry.path)) {
      if (entry.kind == WalkEntry::Kind::kError) on_unreadable(entry.path, entry.problem);
      names_.push_back(entry.path);
    }
  }
  return names_;
}

void LogSet::survey() {
  tracker_.survey(names_);
  surveyed_ = true;
}

// Each problem is told once. A name that leads nowhere for a while is what following is for.
void LogSet::on_unreadable(const std::string& name, std::string_view cause) {
  if (!problems_.emplace(name, cause).second || earlier_problems_[name] == cause) return;
  if (settings_.follow == Settings::Follow::kNo ||
      cause != std::generic_category().message(ENOENT)) {
    job_.remark(out_, name, cause);
    if (!surveyed_) job_.failed = true;
  } else if (!surveyed_) {
    job_.remark(out_, name, std::string(cause) + "; waiting for it");
  }
}

void LogSet::on_lost(const std::string& name, const Bookmark& bookmark) {
  job_.remark(out_, name,
              "rotated or rewritten; any unread tail of the old log, from byte " +
                  std::to_string(bookmark.position.offset) + " on, is not among the inputs");
}

void LogSet::on_closing(TrackedLog& tracked) {
  LogSearcher& searcher = searcher_for(tracked);
  while (advance(tracked)) continue;
  searcher.take_last_line(quota_of(searcher.name()));
  finish(tracked);
}

bool LogSet::advance(TrackedLog& tracked) {
  LogSearcher& searcher = searcher_for(tracked);
  const bool more = searcher.advance(quota_of(searcher.name()));
  if (searcher.is_satisfied()) searcher.finish();
  return more;
}

bool LogSet::is_done_with(const std::string& name) const {
  const auto quota = quotas_.find(name);
  return quota != quotas_.end() && quota->second == 0 &&
         std::ranges::all_of(searchers_, [&](const auto& entry) {
           return entry.second.name() != name || entry.second.is_satisfied();
         });
}

void LogSet::finish(TrackedLog& tracked) {
  const auto found = searchers_.find(&tracked);
  if (found == searchers_.end()) return;
  found->second.finish();
  searchers_.erase(found);
}

void LogSet::finish_empty(const std::string& name) {
  const std::unique_ptr<Printer> printer = make_printer(job_.printer_kit(out_));
  printer->start(subject_for(name));
  printer->finish({});
  job_.totals.add({});
}

void LogSet::save() {
  if (state_) state_->save(tracker_.bookmarks());
}

Subject LogSet::subject_for(const std::string& name) const {
  return {.name = name, .shows_name = job_.shows_names(found_by_walking_)};
}

LogSearcher& LogSet::searcher_for(TrackedLog& tracked) {
  return searchers_.try_emplace(&tracked, job_, out_, tracked, subject_for(tracked.name))
      .first->second;
}

std::uint64_t& LogSet::quota_of(const std::string& name) {
  return quotas_.try_emplace(name, job_.query().max_count).first->second;
}

}  // namespace borderline::detail
