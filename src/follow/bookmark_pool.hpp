// The bookmarks that no open log has. Each goes to at most one file that holds its content, so no
// line is reported twice, and a second file with the same content is still a new log.
#pragma once

#include <list>
#include <map>
#include <span>
#include <vector>

#include "follow/log_file.hpp"

namespace borderline::detail {

// What one of the names was just found to lead to.
struct Sighting {
  std::string name;
  FileStatus status;
  bool holds_known_log = false;
};
using Sightings = std::map<std::string, Sighting>;  // by path

// A file that is not yet open as a log.
struct Newcomer {
  std::string path;
  std::unique_ptr<LogFile> file;
  std::optional<Bookmark> bookmark;
};

class BookmarkPool {
 public:
  using OnLost = std::function<void(const std::string& name, const Bookmark&)>;

  BookmarkPool(std::span<const Bookmark> bookmarks, DecodeOptions decode)
      : bookmarks_(bookmarks.begin(), bookmarks.end()), decode_(std::move(decode)) {}

  void add(Bookmark bookmark) { bookmarks_.push_front(std::move(bookmark)); }

  void hand_out(std::span<Newcomer> newcomers, const Sightings& sightings);

  // Decides what has become of the logs whose bookmarks are left.
  void review(const Sightings& sightings, const OnLost& on_lost);
  void note_missing_files();

  // The newest first.
  const std::list<Bookmark>& bookmarks() const { return bookmarks_; }

 private:
  using Test = std::function<bool(const Bookmark&)>;

  void claim_by_identity(std::span<Newcomer> newcomers, const Sightings& sightings);
  void claim(Newcomer& newcomer, const Sightings& sightings, const Test& may_claim);
  bool stays_with_its_file(const Bookmark& bookmark, const Sightings& sightings) const;

  std::list<Bookmark> bookmarks_;
  DecodeOptions decode_;
};

}  // namespace borderline::detail
