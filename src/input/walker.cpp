#include "input/walker.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "support/descriptor.hpp"

namespace borderline::detail {
namespace {

using Directories = WalkOptions::Directories;
using Devices = WalkOptions::Devices;
using Kind = WalkEntry::Kind;

bool fail(WalkEntry& entry, int code) {
  entry.kind = Kind::kError;
  entry.problem = std::generic_category().message(code);
  return true;
}

}  // namespace

int WalkEntry::directory() const { return parent ? ::dirfd(parent.get()) : AT_FDCWD; }

Walker::Walker(std::span<const std::string> operands, const WalkOptions& options)
    : operands_(operands), options_(options), implied_operand_(operands.empty()) {
  // A deep tree takes a descriptor for each level.
  if (options.directories == Directories::kRecurse) allow_all_descriptors();
}

bool Walker::next(WalkEntry& entry) {
  while (!finished()) {
    entry.kind = Kind::kFile;
    entry.parent = nullptr;
    entry.name_at = 0;
    if (levels_.empty() ? take_operand(entry) : take_child(entry)) return true;
  }
  return false;
}

bool Walker::take_operand(WalkEntry& entry) {
  if (std::exchange(implied_operand_, false)) {
    if (options_.directories == Directories::kRecurse) {
      entry.path = ".";
      return descend(entry, "");
    }
    entry.path = "-";
  } else {
    entry.path = operands_.front();
    operands_ = operands_.subspan(1);
  }
  if (entry.path == "-") {
    entry.kind = Kind::kStandardInput;
    return true;
  }
  struct stat status {};
  if (::stat(entry.name(), &status) != 0) return fail(entry, errno);
  return classify(entry, status.st_mode);
}

bool Walker::take_child(WalkEntry& entry) {
  const Level& level = levels_.back();
  errno = 0;
  const dirent* child = ::readdir(level.stream.get());
  if (child == nullptr) {
    const int code = errno;
    entry.path = level.prefix.empty() ? "." : level.prefix;
    levels_.pop_back();
    return code != 0 && fail(entry, code);
  }
  const std::string_view name = child->d_name;
  if (name == "." || name == "..") return false;
  entry.parent = level.stream;
  entry.name_at = level.prefix.size();
  entry.path.assign(level.prefix).append(name);

  struct stat status {};
  status.st_mode = DTTOIF(child->d_type);
  if (child->d_type == DT_UNKNOWN || (child->d_type == DT_LNK && options_.follow_links)) {
    const int flags = options_.follow_links ? 0 : AT_SYMLINK_NOFOLLOW;
    if (::fstatat(entry.directory(), entry.name(), &status, flags) != 0) {
      const int code = errno;
      return options_.file_names.passes(entry.name()) && fail(entry, code);
    }
  }
  return !S_ISLNK(status.st_mode) && classify(entry, status.st_mode);
}

bool Walker::classify(WalkEntry& entry, mode_t type) {
  if (S_ISDIR(type)) {
    if (options_.directories == Directories::kSkip) return false;
    if (!options_.directory_names.passes(entry.name())) return false;
    if (options_.directories == Directories::kRead) return true;
    return descend(entry, entry.path.substr(0, entry.path.find_last_not_of('/') + 1) + '/');
  }
  const bool reads_devices = options_.devices == Devices::kRead ||
                             (options_.devices == Devices::kReadIfNamed && !entry.parent);
  return (S_ISREG(type) || reads_devices) && options_.file_names.passes(entry.name());
}

bool Walker::descend(WalkEntry& entry, std::string prefix) {
  const int links = entry.parent && !options_.follow_links ? O_NOFOLLOW : 0;
  const int descriptor =
      ::openat(entry.directory(), entry.name(), O_RDONLY | O_DIRECTORY | O_CLOEXEC | links);
  if (descriptor < 0) return fail(entry, errno);
  struct stat status {};
  DIR* opened = ::fstat(descriptor, &status) == 0 ? ::fdopendir(descriptor) : nullptr;
  if (opened == nullptr) {
    fail(entry, errno);
    ::close(descriptor);
    return true;
  }
  std::shared_ptr<DIR> stream(opened, ::closedir);
  if (std::ranges::any_of(levels_, [&](const Level& above) {
        return above.device == status.st_dev && above.inode == status.st_ino;
      })) {
    entry.kind = Kind::kWarning;
    entry.problem = "warning: recursive directory loop";
    return true;
  }
  levels_.push_back({std::move(stream), std::move(prefix), status.st_dev, status.st_ino});
  return false;
}

}  // namespace borderline::detail
