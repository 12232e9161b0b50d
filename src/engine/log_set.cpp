#include "engine/log_set.hpp"

namespace borderline::detail {

LogSet::LogSet(Context& context)
    : context_(context),
      options_(context.options),
      thread_(context),
      state_(options_.state ? std::optional<StateFile>(*options_.state) : std::nullopt),
      tracker_(state_ ? state_->bookmarks() : std::vector<Bookmark>(), tracking_options(), *this) {}

Tracker::Options LogSet::tracking_options() const {
  Tracker::Options options{
      .decode = options_.decode,
      .live = options_.follow != RunOptions::Follow::kNo,
      // After a restart, a file that the state does not know is new, and none of it may be skipped.
      .starts_at_end =
          options_.follow == RunOptions::Follow::kFromEnd && (!state_ || state_->is_new()),
      .counts_lines = context_.query.numbered,
      .terminator = context_.query.wanted().rules().terminator,
  };
  options.decode.threads = options_.threads;
  return options;
}

const std::vector<std::string>& LogSet::list_names() {
  earlier_problems_ = std::exchange(problems_, {});
  names_.clear();
  Walker walker(options_.operands, options_.walk);
  for (WalkEntry entry; walker.next(entry);) {
    found_by_walking_ |= entry.parent != nullptr;
    if (entry.kind == WalkEntry::Kind::kWarning) {
      if (!surveyed_) thread_.remark({entry.path, entry.problem});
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
  if (options_.follow == RunOptions::Follow::kNo ||
      cause != std::generic_category().message(ENOENT)) {
    thread_.remark({name, std::string(cause), true});
    if (!surveyed_) context_.failed = true;
  } else if (!surveyed_) {
    thread_.remark({name, std::string(cause) + "; waiting for it"});
  }
}

void LogSet::on_lost(const std::string& name, const Bookmark& bookmark) {
  thread_.remark({name, "rotated or rewritten; any unread tail of the old log, from byte " +
                            std::to_string(bookmark.position.offset) +
                            " on, is not among the inputs"});
}

void LogSet::on_closing(TrackedLog& tracked) {
  LogSearch& search = search_for(tracked);
  while (advance(tracked)) continue;
  search.take_last_line(quota_of(search.name()));
  finish(tracked);
}

bool LogSet::advance(TrackedLog& tracked) {
  LogSearch& search = search_for(tracked);
  const bool more = search.advance(quota_of(search.name()));
  if (search.is_satisfied()) search.finish();
  return more;
}

bool LogSet::is_done_with(const std::string& name) const {
  const auto quota = quotas_.find(name);
  return quota != quotas_.end() && quota->second == 0 &&
         std::ranges::all_of(searches_, [&](const auto& entry) {
           return entry.second.name() != name || entry.second.is_satisfied();
         });
}

void LogSet::finish(TrackedLog& tracked) {
  const auto found = searches_.find(&tracked);
  if (found == searches_.end()) return;
  found->second.finish();
  searches_.erase(found);
}

void LogSet::finish_empty(const std::string& name) {
  InputSearch search(thread_);
  search.open(info_for(name));
  search.start({});
  search.finish();
}

void LogSet::save() {
  if (!state_) return;
  thread_.pass_on_results();
  context_.output.flush();
  context_.output.destination().sync();
  state_->save(tracker_.bookmarks());
}

InputInfo LogSet::info_for(const std::string& name) const {
  return {.name = name,
          .shows_name = context_.shows_names(found_by_walking_),
          .found_by_walking = found_by_walking_};
}

LogSearch& LogSet::search_for(TrackedLog& tracked) {
  return searches_.try_emplace(&tracked, thread_, tracked, info_for(tracked.name)).first->second;
}

std::uint64_t& LogSet::quota_of(const std::string& name) {
  return quotas_.try_emplace(name, context_.query.max_count).first->second;
}

}  // namespace borderline::detail
