#include "follow/tracker.hpp"

#include <filesystem>

#include "follow/survey.hpp"

namespace borderline::detail {
namespace {

using Standing = Bookmark::Standing;

// No writer takes this long over one line.
constexpr std::chrono::hours kLongestLine{1};

// A rotation that disturbs one look is over by the next. Further ones can wait.
constexpr int kMaxLooks = 3;

// Logs that are gone may turn up again, but must not make the state grow for ever. There is room
// for this many, and for one more for each open log, since all may be rotated at once.
constexpr std::size_t kMaxStaleBookmarks = 1000;

template <class Index>
void erase_from(Index& index, std::string_view path, const TrackedLog& tracked) {
  for (auto [entry, end] = index.equal_range(path); entry != end; ++entry) {
    if (entry->second == &tracked) return void(index.erase(entry));
  }
}

}  // namespace

bool TrackedLog::is_dead() const {
  const LogFile& file = log.file();
  return file.status().modified + in_file_time(kLongestLine) <=
         file_time_now(*file.options().clock);
}

Tracker::Tracker(std::vector<Bookmark> bookmarks, LogOptions options, bool starts_at_end,
                 Listener& listener)
    : options_(std::move(options)),
      starts_at_end_(starts_at_end),
      listener_(listener),
      unused_(std::move_iterator(bookmarks.begin()), std::move_iterator(bookmarks.end())) {
  std::error_code deleted;  // then only absolute names lead anywhere
  working_directory_ = std::filesystem::current_path(deleted);
}

void Tracker::survey(std::span<const std::string> names) { look_at(names, true); }

void Tracker::update(std::span<const std::string> names) { look_at(names, false); }

void Tracker::look_at(std::span<const std::string> names, bool all) {
  bool has_moved_logs = all;
  std::vector<std::string> disturbed;
  for (int look = 0; look < kMaxLooks && (look == 0 || !names.empty()); ++look) {
    Survey survey(*this);
    survey.run(names, all && look == 0);
    has_moved_logs |= survey.has_moved_logs();
    names = disturbed = survey.disturbed_names();
  }
  names_to_poll_.insert(disturbed.begin(), disturbed.end());
  if (has_moved_logs) review_unused(!has_surveyed_);
  has_surveyed_ = true;
  starts_at_end_ = false;
}

TrackedLog& Tracker::open(Log log, const std::string& name, const std::string& path,
                          const std::string& first_path) {
  const std::uint64_t number = opened_++;
  TrackedLog& tracked =
      logs_.emplace(number, TrackedLog{std::move(log), number, name, path, first_path})
          .first->second;
  by_id_[tracked.log.file().status().id] = &tracked;
  by_path_.emplace(tracked.path, &tracked);
  by_first_path_.emplace(tracked.first_path, &tracked);
  return tracked;
}

void Tracker::rename(TrackedLog& tracked, const std::string& name, const std::string& path) {
  tracked.gone = 0;
  if (tracked.name == name) return;
  erase_from(by_path_, tracked.path, tracked);
  tracked.name = name;
  tracked.path = path;
  by_path_.emplace(tracked.path, &tracked);
}

void Tracker::close(TrackedLog& tracked, bool goes_on) {
  listener_.on_closing(tracked, goes_on);
  if (!goes_on) unused_.push_front(bookmark_of(tracked));
  for (TrackedLog* copy : release_copies(tracked)) {
    if (!copy->log.has_unfinished_line()) continue;
    // The rest of its lines can now be had only from itself.
    copy->log.abandon();
    names_to_poll_.insert(copy->name);
  }
  if (tracked.original != nullptr) std::erase(tracked.original->copies, &tracked);
  const auto entry = by_id_.find(tracked.log.file().status().id);
  if (entry != by_id_.end() && entry->second == &tracked) by_id_.erase(entry);
  erase_from(by_path_, tracked.path, tracked);
  erase_from(by_first_path_, tracked.first_path, tracked);
  logs_.erase(std::uint64_t{tracked.number});
}

// Each is left with a position of its own.
std::vector<TrackedLog*> Tracker::release_copies(TrackedLog& original) {
  for (TrackedLog* copy : original.copies) {
    copy->log.mark(bookmark_of(*copy).position);
    copy->original = nullptr;
  }
  return std::exchange(original.copies, {});
}

// Decides what has become of the logs whose bookmarks are left.
void Tracker::review_unused(bool first) {
  const FileTime now = file_time_now(*options_.clock);
  std::size_t stale = 0;
  unused_.remove_if([&](Bookmark& mark) {
    const auto found = paths_.find(mark.path);
    if (found != paths_.end() && mark.standing != Standing::kReplaced) {
      const PathStatus& status = found->second;
      // The oldest of a series drops out as the others move up, long after its last write.
      const bool aged_out = status.holds_known_log || mark.standing == Standing::kArchived ||
                            mark.standing == Standing::kCopy;
      if (!status.was_in_doubt && (!aged_out || mark.position.offset < mark.content.ends.size)) {
        listener_.on_lost(status.name, mark);
      }
      if (!mark.is_stale() || mark.gone == 0) mark.gone = now;
      mark.standing = Standing::kReplaced;
      // The file is another log's now, wherever it moves.
      if (status.id == mark.file.id) mark.file.id.inode = 0;
    } else if (first && !mark.is_stale() && !exists(mark.path)) {
      mark.standing = Standing::kMissing;
      mark.gone = now;
    }
    return mark.is_stale() && ++stale > kMaxStaleBookmarks + logs_.size();
  });
}

std::string Tracker::path_of(const std::string& name) const {
  std::string path = name.starts_with('/') ? name : working_directory_ + '/' + name;
  const bool is_normal =
      path.find("/.") == std::string::npos && path.find("//") == std::string::npos;
  if (is_normal && !working_directory_.empty()) return path;
  return (std::filesystem::path(working_directory_) / name).lexically_normal();
}

Bookmark Tracker::bookmark_of(const TrackedLog& tracked) const {
  Bookmark bookmark = tracked.log.bookmark();
  bookmark.path = tracked.path;
  if (tracked.original != nullptr) {
    bookmark.position = earlier_of(bookmark.position, bookmark_of(*tracked.original).position);
  }
  if (tracked.gone != 0) {
    const bool is_over = tracked.superseded || tracked.log.file().status().deleted;
    bookmark.standing = is_over ? Standing::kReplaced : Standing::kMissing;
    bookmark.gone = std::max(tracked.gone, bookmark.file.modified);
  }
  return bookmark;
}

void Tracker::for_each_bookmark(FunctionRef<void(const Bookmark&)> visit) const {
  for (const auto& [number, tracked] : logs_) visit(bookmark_of(tracked));
  for (const Bookmark& bookmark : unused_) visit(bookmark);
}

}  // namespace borderline::detail
