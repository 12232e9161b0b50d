// Turns operands into the files to search, one at a time, in the order in which grep meets them.
// It holds one open directory for each level, so the size of a tree does not matter.
#pragma once

#include <dirent.h>
#include <sys/stat.h>

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "input/name_filter.hpp"

namespace borderline::detail {

struct WalkOptions {
  enum class Directories { kRead, kSkip, kRecurse };
  enum class Devices { kReadIfNamed, kRead, kSkip };

  Directories directories = Directories::kRead;
  Devices devices = Devices::kReadIfNamed;
  bool follow_links = false;  // inside directories; operands are always followed
  NameFilter file_names;
  NameFilter directory_names;
};

struct WalkEntry {
  enum class Kind { kFile, kStandardInput, kError, kWarning };

  Kind kind = Kind::kFile;
  std::string path;
  std::string problem;          // for an error or a warning
  std::shared_ptr<DIR> parent;  // null for an operand
  std::size_t name_at = 0;      // where the path's last part starts, if there is a parent

  // The arguments for openat.
  int directory() const;
  const char* name() const { return path.c_str() + name_at; }
};

class Walker {
 public:
  // With no operands: the working directory if recursing, or else standard input.
  Walker(std::span<const std::string> operands, const WalkOptions& options);

  bool next(WalkEntry& entry);

  // If so, next() would return false.
  bool finished() const { return operands_.empty() && levels_.empty() && !implied_operand_; }

 private:
  struct Level {
    std::shared_ptr<DIR> stream;
    std::string prefix;
    dev_t device;
    ino_t inode;
  };

  // These return whether `entry` is to be handed out.
  bool take_operand(WalkEntry& entry);
  bool take_child(WalkEntry& entry);
  bool classify(WalkEntry& entry, mode_t type);
  bool descend(WalkEntry& entry, std::string prefix);

  std::span<const std::string> operands_;
  const WalkOptions& options_;
  bool implied_operand_;
  std::vector<Level> levels_;
};

}  // namespace borderline::detail
