// How far one log has been searched, and how to know the log again.
#pragma once

#include "follow/file_status.hpp"
#include "follow/fingerprint.hpp"

namespace borderline::detail {

struct Bookmark {
  enum class Standing {
    kOpen,      // it was at `path`, and may grow
    kArchived,  // it was at `path`, compressed, and was read to its end
    kMissing,   // `path` has since been found to lead nowhere
    kReplaced,  // `path` has since been found to hold something else
  };

  std::string path;  // absolute
  Standing standing = Standing::kOpen;
  FileStamp file;
  Fingerprint content;       // of all that was read, decoded
  std::uint64_t offset = 0;  // where the search goes on, within that
  std::uint64_t line = 0;    // the line ends before it

  bool is_stale() const { return standing >= Standing::kMissing; }
  bool operator==(const Bookmark&) const = default;
};

}  // namespace borderline::detail
