#include "follow/tracker.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace borderline::detail {
namespace {

using Standing = Bookmark::Standing;

// Writers get this long to notice a rotation, counted from the last write to the old file.
constexpr std::chrono::seconds kLateWrites{60};

// Longer than logrotate pauses between making a copy and doing away with the original.
constexpr std::chrono::seconds kCopyPause{2};

bool is_fresh(const Newcomer& copy) { return copy.file->status().changed_within(kCopyPause); }

bool looks_copied(const Newcomer& copy, const std::string& path, LogFile& original) {
  if (!copy.file->is_compressed() && (copy.path == path || !copy.path.starts_with(path))) {
    return false;
  }
  const std::string& head = copy.file->head();
  return head.starts_with(original.head()) || original.head().starts_with(head);
}

bool is_cut_short(const LogFile& copy, const LogFile& original) {
  if (!copy.is_compressed()) {
    const FileStatus& part = copy.status();
    const FileStatus& whole = original.status();
    return part.id.birth >= whole.id.birth && part.size >= kSampleBytes && part.size < whole.size;
  }
  return !copy.scan([](std::uint64_t /*offset*/, std::string_view /*bytes*/) { return true; });
}

}  // namespace

Tracker::Tracker(const std::vector<Bookmark>& bookmarks, Options options, Listener& listener)
    : options_(std::move(options)), listener_(listener), pool_(bookmarks, options_.decode) {
  std::error_code deleted;  // then only absolute names lead anywhere
  working_directory_ = std::filesystem::current_path(deleted);
}

void Tracker::survey(std::span<const std::string> names) {
  close_logs_if([this](TrackedLog& tracked) { return !refresh(tracked); });
  std::vector<Newcomer> newcomers = look_up(names);
  // Whatever the old file got before the new one had its first line is then in sight.
  close_logs_if([this](TrackedLog& tracked) {
    if (tracked.named) return false;
    const FileStatus& status = tracked.log.file().status();
    return !refresh(tracked) ||
           ((tracked.superseded || status.deleted) && !status.changed_within(kLateWrites));
  });

  put_off_unfinished_copies(newcomers);
  pool_.hand_out(newcomers, sightings_);
  for (Newcomer& newcomer : newcomers) adopt(newcomer);
  note_successors();
  if (first_survey_) pool_.note_missing_files();
  pool_.review(sightings_, std::bind_front(&Listener::on_lost, &listener_));
  first_survey_ = false;
}

void Tracker::close_logs_if(const std::function<bool(TrackedLog&)>& is_over) {
  logs_.remove_if([&](TrackedLog& tracked) {
    if (!is_over(tracked)) return false;
    listener_.on_closing(tracked);
    pool_.add(bookmark_of(tracked));
    return true;
  });
}

bool Tracker::refresh(TrackedLog& tracked) {
  try {
    return tracked.log.refresh();
  } catch (const InputError& error) {
    listener_.on_unreadable(tracked.name, error.what());
    return false;
  }
}

std::vector<Newcomer> Tracker::look_up(std::span<const std::string> names) {
  std::map<FileId, TrackedLog*> open;
  for (TrackedLog& tracked : logs_) {
    tracked.named = false;
    open.emplace(tracked.log.file().status().id, &tracked);
  }
  std::vector<Newcomer> newcomers;
  std::set<FileId> seen;
  sightings_.clear();
  for (const std::string& name : names) {
    try {
      FileStatus status = status_of(name);
      std::unique_ptr<LogFile> file;
      if (!open.contains(status.id) && status.size > 0) {
        file = std::make_unique<LogFile>(name, options_.decode);
        status = file->status();  // the name may have moved on meanwhile
      }
      sightings_.emplace(path_of(name), Sighting{name, status});
      if (!seen.insert(status.id).second) continue;
      if (const auto known = open.find(status.id); known != open.end()) {
        known->second->named = true;
        known->second->name = name;
      } else if (file && status.size > 0) {
        newcomers.push_back({path_of(name), std::move(file)});
      }
    } catch (const InputError& error) {
      listener_.on_unreadable(name, error.what());
    }
  }
  return newcomers;
}

// logrotate copies or compresses a log first, and only then truncates or deletes it. Until then the
// bookmark is taken, and the copy would pass for a new log.
void Tracker::put_off_unfinished_copies(std::vector<Newcomer>& newcomers) {
  if (newcomers.empty()) return;
  close_logs_if([&](TrackedLog& tracked) {
    return tracked.log.file().status().deleted &&
           std::ranges::any_of(newcomers, [&](const Newcomer& copy) {
             return !is_fresh(copy) &&
                    looks_copied(copy, path_of(tracked.name), tracked.log.file());
           });
  });
  std::set<std::string> unfinished;
  for (const Newcomer& copy : newcomers) {
    if (is_unfinished_copy(copy, newcomers)) unfinished.insert(copy.path);
  }
  std::erase_if(newcomers, [&](const Newcomer& one) { return unfinished.contains(one.path); });
}

bool Tracker::is_unfinished_copy(const Newcomer& copy, std::span<const Newcomer> newcomers) const {
  if (!is_fresh(copy)) return false;
  for (const TrackedLog& tracked : logs_) {
    if (looks_copied(copy, path_of(tracked.name), tracked.log.file())) return true;
  }
  for (const Newcomer& other : newcomers) {
    if (!copy.path.starts_with(other.path) || !other.file->is_plain()) continue;
    if (!looks_copied(copy, other.path, *other.file)) continue;
    // At the start there is no later look to count on, so a whole file is taken as it is.
    if (!first_survey_ || is_cut_short(*copy.file, *other.file)) return true;
  }
  return false;
}

void Tracker::adopt(Newcomer& newcomer) {
  Sighting& sighting = sightings_.at(newcomer.path);
  TrackedLog& tracked = logs_.emplace_back(std::move(newcomer.file), options_.live);
  tracked.name = sighting.name;
  tracked.first_path = newcomer.bookmark ? newcomer.bookmark->path : newcomer.path;
  try {
    if (newcomer.bookmark) {
      sighting.holds_known_log = true;
      tracked.log.resume(*newcomer.bookmark);
    } else if (first_survey_ && options_.starts_at_end) {
      tracked.log.skip_to_end(options_.terminator, options_.counts_lines);
    } else if (options_.terminator == '\n') {
      tracked.log.skip_leading_hole();
    }
  } catch (const InputError& error) {
    logs_.pop_back();
    if (newcomer.bookmark) pool_.add(*newcomer.bookmark);
    listener_.on_unreadable(sighting.name, error.what());
    sightings_.erase(newcomer.path);
  }
}

void Tracker::note_successors() {
  for (TrackedLog& tracked : logs_) {
    const auto found = sightings_.find(tracked.first_path);
    if (found == sightings_.end()) continue;
    const FileStatus& status = found->second.status;
    tracked.superseded |= status.size > 0 && status.id != tracked.log.file().status().id;
  }
}

std::string Tracker::path_of(const std::string& name) const {
  return (std::filesystem::path(working_directory_) / name).lexically_normal();
}

Bookmark Tracker::bookmark_of(const TrackedLog& tracked) const {
  Bookmark bookmark = tracked.log.bookmark();
  bookmark.path = path_of(tracked.name);
  if (!tracked.named) {
    const bool is_over = tracked.superseded || tracked.log.file().status().deleted;
    bookmark.standing = is_over ? Standing::kReplaced : Standing::kMissing;
  }
  return bookmark;
}

std::vector<Bookmark> Tracker::bookmarks() const {
  std::vector<Bookmark> all;
  all.reserve(logs_.size() + pool_.bookmarks().size());
  for (const TrackedLog& tracked : logs_) all.push_back(bookmark_of(tracked));
  all.insert(all.end(), pool_.bookmarks().begin(), pool_.bookmarks().end());
  return all;
}

}  // namespace borderline::detail
