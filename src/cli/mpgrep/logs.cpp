#include "cli/mpgrep/logs.hpp"

#include <thread>

#include "cli/mpgrep/log_set.hpp"
#include "cli/mpgrep/stop_signals.hpp"
#include "follow/watcher.hpp"

namespace borderline::detail {
namespace {

using Clock = std::chrono::steady_clock;

// Saving waits for the disk. After a crash, this much of the output may be repeated.
constexpr std::chrono::milliseconds kSaveInterval{500};

// A busy writer wakes the search at most this often, so that it reads many lines at a time.
constexpr std::chrono::milliseconds kShortestRound{5};

// Looking at very many names takes at most one part in so many of the time.
constexpr int kRoundsPerSurveyTime = 4;

void finish(Job& job, LogSet& logs) {
  logs.out().finish();
  job.finish();
  logs.save();
}

class Follower {
 public:
  explicit Follower(Job& job) : job_(job), logs_(job), watcher_(job.settings().uses_inotify) {}

  void run() {
    for (bool first = true;; first = false) {
      const Clock::time_point started = Clock::now();
      const std::vector<std::string>& names = look();
      if (first && is_in_vain(names)) break;
      const Clock::duration looking = first ? Clock::duration() : Clock::now() - started;
      if (!search() || is_done_with(names)) break;
      logs_.out().wait_for(watcher_.descriptor(), watcher_.longest_wait());
      std::this_thread::sleep_until(
          started + std::max<Clock::duration>(kShortestRound, kRoundsPerSurveyTime * looking));
    }
    for (TrackedLog& tracked : logs_.logs()) logs_.finish(tracked);
    finish(job_, logs_);
    signals_.pass_on();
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
    return signals_.have_come() ||
           (job_.settings().style.form == OutputStyle::Form::kNothing && job_.selected);
  }

  void save_if_due() {
    if (!job_.settings().state || Clock::now() < next_save_) return;
    logs_.out().wait_for(-1, std::chrono::milliseconds(0));
    job_.console.sync();
    logs_.save();
    next_save_ = Clock::now() + kSaveInterval;
  }

  bool walks_folders() const {
    return job_.settings().walk.directories == WalkOptions::Directories::kRecurse;
  }

  bool is_in_vain(std::span<const std::string> names) const {
    return !walks_folders() && std::ranges::all_of(names, [this](const std::string& name) {
      return !logs_.is_readable(name) && exists(name);
    });
  }

  bool is_done_with(std::span<const std::string> names) const {
    return !names.empty() && std::ranges::all_of(names, [this](const std::string& name) {
      return logs_.is_done_with(name);
    });
  }

  Job& job_;
  StopSignals signals_;
  LogSet logs_;
  Watcher watcher_;
  Clock::time_point next_save_;
};

}  // namespace

void run_resumed(Job& job) {
  LogSet logs(job);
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
  finish(job, logs);
}

void run_following(Job& job) { Follower(job).run(); }

}  // namespace borderline::detail
