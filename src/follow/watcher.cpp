#include "follow/watcher.hpp"

#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <filesystem>

namespace borderline::detail {
namespace {

constexpr std::uint32_t kFileEvents = IN_MODIFY | IN_ATTRIB | IN_MOVE_SELF | IN_DELETE_SELF;
constexpr std::uint32_t kFolderEvents = IN_CREATE | IN_MOVED_TO | IN_MOVE_SELF;

// Half of the 50 ms within which a line is to be out.
constexpr std::chrono::milliseconds kPollingInterval{25};

// inotify does not see what other hosts write to a network file system.
constexpr std::chrono::milliseconds kBackstopInterval{500};

}  // namespace

Watcher::Watcher(bool uses_inotify)
    : inotify_(uses_inotify ? ::inotify_init1(IN_NONBLOCK | IN_CLOEXEC) : -1) {}

void Watcher::start_round() {
  sees_all_ = static_cast<bool>(inotify_);
  if (!inotify_) return;
  for (const int watch : earlier_watches_) {
    if (!watches_.contains(watch)) ::inotify_rm_watch(descriptor(), watch);
  }
  earlier_watches_ = std::exchange(watches_, {});
  std::array<char, 4096> events;
  while (::read(descriptor(), events.data(), events.size()) > 0) continue;
}

void Watcher::watch_name(const std::string& name) {
  if (!inotify_) return;
  watch_folder_of(name);
  if (add(name, kFileEvents)) return;
  // A link may be waiting for its target.
  std::error_code not_a_link;
  const std::filesystem::path target = std::filesystem::read_symlink(name, not_a_link);
  if (!not_a_link) watch_folder_of(std::filesystem::path(name).parent_path() / target);
}

void Watcher::watch_open_file(int descriptor) {
  if (inotify_ && !add("/proc/self/fd/" + std::to_string(descriptor), kFileEvents)) {
    sees_all_ = false;
  }
}

// Or the nearest folder above it that exists.
void Watcher::watch_folder_of(std::string path) {
  do {
    path = std::filesystem::path(path).parent_path();
  } while (!add(path.empty() ? "." : path, kFolderEvents) && !path.empty() && path != "/");
}

bool Watcher::add(const std::string& path, std::uint32_t events) {
  const int watch = ::inotify_add_watch(descriptor(), path.c_str(), events | IN_MASK_ADD);
  if (watch >= 0) watches_.insert(watch);
  if (watch < 0 && errno != ENOENT) sees_all_ = false;
  return watch >= 0;
}

std::chrono::milliseconds Watcher::longest_wait() const {
  return sees_all_ ? kBackstopInterval : kPollingInterval;
}

}  // namespace borderline::detail
