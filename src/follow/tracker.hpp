// Keeps logs open as they move between names and files, and closes them when they are over.
#pragma once

#include "follow/bookmark_pool.hpp"
#include "follow/log.hpp"

namespace borderline::detail {

struct TrackedLog {
  TrackedLog(std::unique_ptr<LogFile> file, bool live) : log(std::move(file), live) {}

  Log log;
  std::string name;         // the one that it was last found under
  std::string first_path;   // the one that its writer knew
  bool named = true;        // one of the names still leads to it
  bool superseded = false;  // its writer has moved on to another file
};

class Tracker {
 public:
  struct Options {
    DecodeOptions decode;
    bool live = false;               // there will be more than one survey
    bool starts_at_end = false;      // for the new logs of the first survey
    bool counts_lines = false;       // and so has to read what it skips
    std::optional<char> terminator;  // none in a search of bytes
  };

  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void on_unreadable(const std::string& name, std::string_view cause) = 0;
    // The name holds something else, and no other name has what it held.
    virtual void on_lost(const std::string& name, const Bookmark& bookmark) = 0;
    // The last chance to read it.
    virtual void on_closing(TrackedLog& tracked) = 0;
  };

  Tracker(const std::vector<Bookmark>& bookmarks, Options options, Listener& listener);

  // Brings the logs in line with what the names hold now. An empty file holds no log.
  void survey(std::span<const std::string> names);

  // The oldest first.
  std::list<TrackedLog>& logs() { return logs_; }

  std::vector<Bookmark> bookmarks() const;

 private:
  void close_logs_if(const std::function<bool(TrackedLog&)>& is_over);
  bool refresh(TrackedLog& tracked);
  std::vector<Newcomer> look_up(std::span<const std::string> names);
  void put_off_unfinished_copies(std::vector<Newcomer>& newcomers);
  bool is_unfinished_copy(const Newcomer& copy, std::span<const Newcomer> newcomers) const;
  void adopt(Newcomer& newcomer);
  void note_successors();
  std::string path_of(const std::string& name) const;
  Bookmark bookmark_of(const TrackedLog& tracked) const;

  Options options_;
  Listener& listener_;
  std::string working_directory_;
  bool first_survey_ = true;
  std::list<TrackedLog> logs_;
  BookmarkPool pool_;
  Sightings sightings_;  // of the last survey
};

}  // namespace borderline::detail
