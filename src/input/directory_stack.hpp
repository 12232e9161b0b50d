// The directories from an operand down to where a walk stands. Only the deepest few are open, so a
// tree may be deeper than the limit on descriptors. Before one is closed, the rest of its names are
// read; it is opened again when the walk comes back to it.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "input/directory.hpp"

namespace borderline::detail {

class DirectoryStack {
 public:
  struct Child {
    std::string name;
    unsigned char type;  // as in dirent::d_type
  };

  explicit DirectoryStack(std::size_t max_open) : max_open_(max_open) {}

  bool empty() const { return levels_.empty(); }
  bool holds(const Directory& directory) const { return ids_.contains(directory.id()); }

  // The path of the deepest directory, ending in a slash; empty for the working directory.
  const std::string& prefix() const { return prefix_; }

  // The deepest directory. It is open once read() has returned a child.
  const std::shared_ptr<Directory>& top() const { return levels_.back().directory; }

  // `name` is what the directory adds to the prefix.
  void push(std::shared_ptr<Directory> directory, std::string_view name);
  void pop();

  // The deepest directory's next child, or nothing at its end. Throws InputError.
  std::optional<Child> read();

  // Closes the highest open directory, unless it is also the deepest. Returns whether it did.
  bool close_one();

 private:
  struct Level {
    std::shared_ptr<Directory> directory;  // null while closed
    Directory::Id id;
    std::size_t prefix_size;
    bool read_ahead = false;    // if so, the children come from `unread`
    std::vector<Child> unread;  // the next is last
    int read_error = 0;         // what cut the reading ahead short
  };

  void reopen_by_path(Level& level);

  std::size_t max_open_;
  std::vector<Level> levels_;
  std::size_t closed_ = 0;  // the levels before this one are closed
  std::set<Directory::Id> ids_;
  std::string prefix_;
};

}  // namespace borderline::detail
