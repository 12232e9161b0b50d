// One look at some of a tracker's names, and all that follows from it.
#pragma once

#include "follow/tracker.hpp"

namespace borderline::detail {

class Survey {
 public:
  explicit Survey(Tracker& tracker) : tracker_(tracker) {}

  // With `all`, there are no other names.
  void run(std::span<const std::string> names, bool all);

  // Whether a log was opened or closed, or a name has come to lead elsewhere.
  bool has_moved_logs() const { return has_moved_logs_; }

  // A rotator changed these while they were being compared.
  const std::vector<std::string>& disturbed_names() const { return disturbed_; }

 private:
  struct OpenedFile {
    std::string name;
    std::unique_ptr<LogFile> file;  // null once it is put off
  };
  using OpenedFiles = std::map<std::string, OpenedFile, std::less<>>;  // by their paths

  void look_up(std::span<const std::string> names);
  void look_up(const std::string& name, const std::string& path);
  bool refresh(TrackedLog& tracked);
  void refresh_related_files();
  bool is_being_made(LogFile& file, const std::string& path);
  bool needs_its_source(const LogFile& archive, const std::string& path,
                        const FileId& source) const;
  void put_off(OpenedFile& opened);
  void disturb(OpenedFile& opened);
  std::vector<const LogFile*> originals_of(std::string_view path) const;

  void match();
  std::vector<TrackedLog*> logs_that_may_have_moved();
  std::vector<KnownFile> tracked_originals(std::span<const UntrackedFile> untracked);
  std::set<const Bookmark*> adopt_all(std::span<const UntrackedFile> untracked);
  void adopt(OpenedFile& opened, const UntrackedFile& matched);

  void note_successors();
  void close_finished_logs();

  Tracker& tracker_;
  std::vector<std::string> to_look_up_;
  std::set<std::string> paths_;  // that were found, or that an adopted log has come from
  std::vector<std::string> disturbed_;
  bool has_moved_logs_ = false;

  // Logs, by their numbers.
  std::map<std::uint64_t, TrackedLog*> seen_;  // that were refreshed
  std::set<std::uint64_t> unnamed_;            // whose names have not been found to lead to them
  std::set<std::uint64_t> moved_;              // that another file goes on with

  // The files that no log has yet.
  OpenedFiles opened_;
  std::vector<OpenedFiles::iterator> order_;  // as they were named
  std::set<FileId> opened_ids_;
  std::map<const LogFile*, TrackedLog*> logs_by_file_;  // those that the matching knows
};

}  // namespace borderline::detail
