// The two ways of searching logs: once from a state, or following them.
#include <thread>

#include "engine/log_set.hpp"
#include "engine/run.hpp"
#include "follow/watcher.hpp"

namespace borderline::detail {
namespace {

// Saving waits for the disk. After a crash, this much of the output may be repeated.
constexpr std::chrono::milliseconds kSaveInterval{500};

// A busy writer wakes the search at most this often, so that it reads many lines at a time.
constexpr std::chrono::milliseconds kShortestRound{5};

// Looking at very many names takes at most one part in so many of the time.
constexpr int kRoundsPerSurveyTime = 4;

void finish(Context& context, LogSet& logs) {
  logs.thread().pass_on_results();
  context.finish();
  logs.save();
}

class Follower {
 public:
  explicit Follower(Context& context)
      : context_(context), logs_(context), watcher_(context.options.uses_inotify) {}

  void run() {
    for (bool first = true;; first = false) {
      const Clock::Ticks started = context_.clock.ticks();
      const std::vector<std::string>& names = look();
      if (first && has_nothing_to_follow(names)) break;
      const Duration looking = first ? Duration() : context_.clock.ticks() - started;
      if (!search() || is_done_with(names)) break;
      logs_.thread().pass_on_results();
      logs_.thread().wait_for(watcher_.descriptor(), watcher_.longest_wait());
      std::this_thread::sleep_until(
          started + std::max<Duration>(kShortestRound, kRoundsPerSurveyTime * looking));
    }
    for (TrackedLog& tracked : logs_.logs()) logs_.finish(tracked);
    finish(context_, logs_);
  }

 private:
  // Watching comes first, so that no change falls between the two.
  const std::vector<std::string>& look() {
    watcher_.start_round();
    const std::vector<std::string>& names = logs_.list_names();
    for (const std::string& name : names) watcher_.watch_name(name);
    for (TrackedLog& tracked : logs_.logs())
      watcher_.watch_open_file(tracked.log.file().descriptor());
    logs_.survey();
    return names;
  }

  // Returns whether to go on.
  bool search() {
    for (TrackedLog& tracked : logs_.logs()) {
      for (bool more = true; more; save_if_due()) {
        more = logs_.advance(tracked);
        if (must_end()) return false;
      }
    }
    save_if_due();
    return !must_end();
  }

  bool must_end() const {
    return context_.observer.must_stop() || (context_.ends_at_first_result() && context_.selected);
  }

  void save_if_due() {
    if (!context_.options.state || context_.clock.ticks() < next_save_) return;
    logs_.thread().catch_up();
    logs_.save();
    next_save_ = context_.clock.ticks() + kSaveInterval;
  }

  bool walks_folders() const {
    return context_.options.walk.directories == WalkOptions::Directories::kRecurse;
  }

  bool has_nothing_to_follow(std::span<const std::string> names) const {
    return !walks_folders() && std::ranges::all_of(names, [this](const std::string& name) {
      return !logs_.is_readable(name) && exists(name);
    });
  }

  bool is_done_with(std::span<const std::string> names) const {
    return !names.empty() && std::ranges::all_of(names, [this](const std::string& name) {
      return logs_.is_done_with(name);
    });
  }

  Context& context_;
  LogSet logs_;
  Watcher watcher_;
  Clock::Ticks next_save_;
};

}  // namespace

void run_resumed(Context& context) {
  LogSet logs(context);
  const std::vector<std::string>& names = logs.list_names();
  logs.survey();
  // The logs are in the order of their names.
  auto next = logs.logs().begin();
  for (const std::string& name : names) {
    if (next != logs.logs().end() && next->name == name) {
      while (logs.advance(*next)) continue;
      logs.finish(*next++);
    } else if (logs.is_readable(name)) {
      logs.finish_empty(name);
    }
  }
  finish(context, logs);
}

void run_following(Context& context) { Follower(context).run(); }

}  // namespace borderline::detail
