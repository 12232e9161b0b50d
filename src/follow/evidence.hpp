// Whether one file goes on with one log. docs/following.md has these rules as a table.
// Each function compares the content last, since that costs most, and throws InputError.
#pragma once

#include "follow/log_file.hpp"

namespace borderline::detail {

// A few lines may well be written twice.
inline bool is_short(const Bookmark& bookmark) { return bookmark.content.ends.size < kSampleBytes; }

// The file at `path` has the bookmark's inode: it stayed, or was renamed.
bool is_same_file(const LogFile& file, std::string_view path, const Bookmark& bookmark);

// It is another file, which was given the modification time of the bookmark's.
bool has_kept_time(const LogFile& file, const Bookmark& bookmark);

// It is another file at the bookmark's path, as rsync leaves it.
bool is_longer_copy(const LogFile& file, const Bookmark& bookmark);

// For a file whose name is a rotated form of the bookmark's: the bookmark to go on from, if any.
std::optional<Bookmark> fit_to_rotated_file(const LogFile& file, const Bookmark& bookmark);

// The same, for a file that is shorter than the bookmark, so that only its start can be compared.
// Lines written between copytruncate's copy and its truncation may be read, but are in no file.
std::optional<Bookmark> cut_to_shorter_copy(const LogFile& file, const Bookmark& bookmark);

// What is known of a possible original, besides its status.
struct Kinship {
  bool was_seen_first;  // at an earlier look than the file
  bool is_its_archive;  // the file has its name with a compressor's suffix
};

// For a file whose name is a rotated form of the original's: a bookmark at its end, if the original
// still holds all of it.
std::optional<Bookmark> as_copy_of(const LogFile& file, const LogFile& original, Kinship kinship);

// Both files still begin with what the bookmark of a copy covers, but the copy goes on otherwise.
bool has_parted_from(const LogFile& copy, const LogFile& original, const Bookmark& bookmark);

}  // namespace borderline::detail
