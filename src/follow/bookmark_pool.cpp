#include "follow/bookmark_pool.hpp"

#include <algorithm>
#include <tuple>

namespace borderline::detail {
namespace {

using Standing = Bookmark::Standing;

// Logs that are gone may turn up again, but must not make the state grow for ever.
constexpr std::size_t kMaxStaleBookmarks = 1000;

// A few lines may well be written twice, so they alone do not prove that two logs are one.
bool is_short(const Bookmark& bookmark) { return bookmark.content.ends.size < kSampleBytes; }

std::size_t name_length(std::string_view path) { return path.size() - path.rfind('/'); }

// Rotation moves a log up this order: app.log, app.log.1, app.log.2.gz, app.log.10.gz.
std::pair<std::size_t, std::string_view> age_of(std::string_view path) {
  return {name_length(path), path};
}

bool could_have_moved(const Bookmark& bookmark, const Newcomer& to, const Sightings& sightings) {
  if (to.path == bookmark.path) return bookmark.standing != Standing::kReplaced;
  if (to.file->status().id == bookmark.file.id) return true;
  const bool rotated = sightings.contains(bookmark.path);
  if (!rotated && !is_short(bookmark)) return true;
  return name_length(to.path) >= name_length(bookmark.path) + (bookmark.is_stale() ? 1 : 0);
}

// Whether some path is this one with more after it, as a rotated copy's would be.
bool has_sibling(const std::string& path, const Sightings& sightings) {
  const auto next = sightings.upper_bound(path);
  return next != sightings.end() && next->first.starts_with(path);
}

// Its file was written to, and so may have been copied and truncated, and begun alike again.
bool is_in_doubt(const Bookmark& bookmark, const Sightings& sightings) {
  const auto found = sightings.find(bookmark.path);
  return found != sightings.end() && has_sibling(bookmark.path, sightings) &&
         bookmark.file.id == found->second.status.id && bookmark.file != found->second.status;
}

// If it cannot be read, the search will say so.
bool holds(LogFile& file, const Bookmark& bookmark) {
  try {
    return file.holds(bookmark);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

// Content may leave a choice. A file's identity settles it where it can, and then its age.
void BookmarkPool::hand_out(std::span<Newcomer> newcomers, const Sightings& sightings) {
  if (newcomers.empty()) return;
  claim_by_identity(newcomers, sightings);
  std::vector<Newcomer*> rest;
  for (Newcomer& newcomer : newcomers) {
    if (!newcomer.bookmark) rest.push_back(&newcomer);
  }
  std::ranges::sort(rest, std::greater(), [](const Newcomer* one) { return age_of(one->path); });
  for (Newcomer* newcomer : rest) {
    claim(*newcomer, sightings, [&](const Bookmark& bookmark) {
      return newcomer->path.starts_with(bookmark.path) || !is_in_doubt(bookmark, sightings);
    });
  }
  for (Newcomer* newcomer : rest) {
    if (!newcomer->bookmark) claim(*newcomer, sightings, [](const Bookmark&) { return true; });
  }
}

// Nearly all files are settled here, without being compared with every bookmark.
void BookmarkPool::claim_by_identity(std::span<Newcomer> newcomers, const Sightings& sightings) {
  // A device may have another number after a restart.
  const auto key = [](const FileId& id) { return std::pair(id.inode, id.birth); };
  std::multimap<std::pair<std::uint64_t, std::uint64_t>, Newcomer*> files;
  for (Newcomer& newcomer : newcomers) files.emplace(key(newcomer.file->status().id), &newcomer);
  bookmarks_.remove_if([&](const Bookmark& bookmark) {
    if (is_in_doubt(bookmark, sightings)) return false;
    for (auto [it, end] = files.equal_range(key(bookmark.file.id)); it != end; ++it) {
      Newcomer& newcomer = *it->second;
      if (newcomer.bookmark || !could_have_moved(bookmark, newcomer, sightings)) continue;
      if (!holds(*newcomer.file, bookmark)) continue;
      newcomer.bookmark = bookmark;
      return true;
    }
    return false;
  });
}

void BookmarkPool::claim(Newcomer& newcomer, const Sightings& sightings, const Test& may_claim) {
  // The one that covers most leaves the fewest lines to repeat. Then comes the next younger name.
  const auto rank = [&](const Bookmark& bookmark) {
    const auto age = age_of(bookmark.path);
    return std::tuple(bookmark.content.ends.size, age < age_of(newcomer.path), age);
  };
  auto best = bookmarks_.end();
  for (auto it = bookmarks_.begin(); it != bookmarks_.end(); ++it) {
    if (!may_claim(*it) || (best != bookmarks_.end() && rank(*best) >= rank(*it))) continue;
    if (!could_have_moved(*it, newcomer, sightings) || !holds(*newcomer.file, *it)) continue;
    if (it->file.id == newcomer.file->status().id || !stays_with_its_file(*it, sightings))
      best = it;
  }
  if (best == bookmarks_.end()) return;
  newcomer.bookmark = std::move(*best);
  bookmarks_.erase(best);
}

// A file that is merely not among the inputs this time keeps its bookmark.
bool BookmarkPool::stays_with_its_file(const Bookmark& bookmark, const Sightings& sightings) const {
  if (bookmark.is_stale() || sightings.contains(bookmark.path)) return false;
  try {
    return LogFile(bookmark.path, decode_).holds(bookmark);
  } catch (const InputError&) {
    return false;
  }
}

void BookmarkPool::review(const Sightings& sightings, const OnLost& on_lost) {
  std::size_t stale = 0;
  bookmarks_.remove_if([&](Bookmark& bookmark) {
    const auto found = sightings.find(bookmark.path);
    if (found != sightings.end() && bookmark.standing != Standing::kReplaced) {
      // The oldest of a series drops out as the others move up, long after its last write.
      const bool aged_out =
          found->second.holds_known_log || bookmark.standing == Standing::kArchived;
      if (aged_out && bookmark.position.offset == bookmark.content.ends.size) return true;
      on_lost(found->second.name, bookmark);
      bookmark.standing = Standing::kReplaced;
    }
    return bookmark.is_stale() && ++stale > kMaxStaleBookmarks;
  });
}

void BookmarkPool::note_missing_files() {
  for (Bookmark& bookmark : bookmarks_) {
    if (!bookmark.is_stale() && !exists(bookmark.path)) bookmark.standing = Standing::kMissing;
  }
}

}  // namespace borderline::detail
