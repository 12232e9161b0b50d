#include "input/directory_stack.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "support/byte_stream.hpp"

namespace borderline::detail {

void DirectoryStack::push(std::shared_ptr<Directory> directory, std::string_view name) {
  const Directory::Id id = directory->id();
  ids_.insert(id);
  prefix_ += name;
  levels_.push_back({std::move(directory), id, prefix_.size()});
  if (levels_.size() - closed_ > max_open_) close_one();
}

void DirectoryStack::pop() {
  const std::shared_ptr<Directory> left = std::move(levels_.back().directory);
  ids_.erase(levels_.back().id);
  levels_.pop_back();
  prefix_.resize(levels_.empty() ? 0 : levels_.back().prefix_size);
  closed_ = std::min(closed_, levels_.size());
  if (levels_.empty() || top() || !left) return;
  // One step up costs the same at any depth. It leads elsewhere if a link was followed.
  auto above = Directory::adopt(open_at(left->descriptor(), "..", O_RDONLY | O_DIRECTORY));
  if (!above || above->id() != levels_.back().id) return;
  levels_.back().directory = std::move(above);
  --closed_;
}

std::optional<DirectoryStack::Child> DirectoryStack::read() {
  Level& level = levels_.back();
  if (!level.read_ahead) {
    if (const dirent* child = level.directory->read()) return Child{child->d_name, child->d_type};
  } else if (level.unread.empty()) {
    errno = level.read_error;
  } else {
    if (!level.directory) reopen_by_path(level);
    Child child = std::move(level.unread.back());
    level.unread.pop_back();
    return child;
  }
  if (errno != 0) throw InputError::from_errno();
  return {};
}

bool DirectoryStack::close_one() {
  if (closed_ + 1 >= levels_.size()) return false;
  Level& level = levels_[closed_++];
  if (!std::exchange(level.read_ahead, true)) {
    while (const dirent* child = level.directory->read()) {
      level.unread.push_back({child->d_name, child->d_type});
    }
    level.read_error = errno;
    std::ranges::reverse(level.unread);
  }
  level.directory = nullptr;
  return true;
}

void DirectoryStack::reopen_by_path(Level& level) {
  auto directory = Directory::adopt(open_in_steps(AT_FDCWD, prefix_ + ".", O_RDONLY | O_DIRECTORY));
  if (!directory) throw InputError::from_errno();
  if (directory->id() != level.id) {
    throw InputError("the directory was replaced while it was being searched");
  }
  level.directory = std::move(directory);
  --closed_;
}

}  // namespace borderline::detail
