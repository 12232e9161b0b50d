// Says when to look at the logs again: at once through inotify, and in any case after a while.
#pragma once

#include <chrono>
#include <set>
#include <string>

#include "support/descriptor.hpp"

namespace borderline::detail {

// Each round calls start_round(), names all that it cares for, looks, and then waits.
class Watcher {
 public:
  explicit Watcher(bool uses_inotify);

  // Forgets the events so far, and whatever the last round did not name.
  void start_round();

  // The file that the name leads to, and any that it may come to lead to.
  void watch_name(const std::string& name);
  void watch_open_file(int descriptor);

  // Readable when something has happened; negative without inotify.
  int descriptor() const { return inotify_.get(); }
  std::chrono::milliseconds longest_wait() const;

 private:
  bool add(const std::string& path, std::uint32_t events);
  void watch_folder_of(std::string path);

  Descriptor inotify_;
  bool sees_all_ = false;
  std::set<int> watches_;
  std::set<int> earlier_watches_;
};

}  // namespace borderline::detail
