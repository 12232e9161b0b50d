// The file that carries bookmarks from one run to the next. It is locked for as long as this lives,
// and is only ever replaced whole.
#pragma once

#include "follow/state_format.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

// The members throw StateError, which names the file.
class StateFile {
 public:
  // Creates it, empty, if need be.
  explicit StateFile(std::string name);

  // No run has saved it yet.
  bool is_new() const { return !checksum_; }

  // Those that the file held when it was opened.
  std::vector<Bookmark> take_bookmarks() { return std::exchange(bookmarks_, {}); }

  // Whether a glob or a walk has come upon the state itself.
  bool is_named(const std::string& name) const;

  void save(Bookmarks bookmarks);

 private:
  void open_and_lock();
  void load();
  void replace_with(Bookmarks bookmarks);

  std::string name_;
  Descriptor file_;
  std::optional<std::uint64_t> checksum_;  // of what the file holds
  std::vector<Bookmark> bookmarks_;
};

}  // namespace borderline::detail
