// The logs that the operands lead to, their searches, and the state that they are saved in.
#pragma once

#include "engine/log_search.hpp"
#include "follow/state_file.hpp"

namespace borderline::detail {

// The members throw StateError, and what the destination does.
class LogSet final : private Tracker::Listener {
 public:
  explicit LogSet(Context& context);

  // Walks the operands anew. The result includes those that lead nowhere yet.
  const std::vector<std::string>& list_names();

  // Finds out what the names last listed hold.
  void survey();
  bool is_readable(const std::string& name) const { return !problems_.contains(name); }

  std::list<TrackedLog>& logs() { return tracker_.logs(); }

  // Searches a slice of the log. Returns whether there is more.
  bool advance(TrackedLog& tracked);

  // Whether -m, -l or -q wants no more from this name.
  bool is_done_with(const std::string& name) const;

  // Ends the log's search, or prints what there is to say of a name that holds none.
  void finish(TrackedLog& tracked);
  void finish_empty(const std::string& name);

  SearchThread& thread() { return thread_; }

  // Flushes the output first, or a crash would lose lines.
  void save();

 private:
  void on_unreadable(const std::string& name, std::string_view cause) override;
  void on_lost(const std::string& name, const Bookmark& bookmark) override;
  void on_closing(TrackedLog& tracked) override;

  Tracker::Options tracking_options() const;
  InputInfo info_for(const std::string& name) const;
  LogSearch& search_for(TrackedLog& tracked);
  std::uint64_t& quota_of(const std::string& name);

  Context& context_;
  const RunOptions& options_;
  SearchThread thread_;
  std::optional<StateFile> state_;
  Tracker tracker_;
  std::vector<std::string> names_;
  bool found_by_walking_ = false;
  bool surveyed_ = false;
  std::map<std::string, std::string> problems_;  // by name
  std::map<std::string, std::string> earlier_problems_;
  std::map<const TrackedLog*, LogSearch> searches_;
  std::map<std::string, std::uint64_t> quotas_;  // -m counts by name, across rotations
};

}  // namespace borderline::detail
