// Patterns as the command line gives them: typed, in list files, in hex, or as whole files.
#pragma once

#include <deque>

#include "cli/mpgrep/settings.hpp"

namespace borderline::detail {

// The lines of a list file. Unless the input is raw, it may be compressed or come from Windows.
// They point into `storage`. Throws std::runtime_error, naming the file.
std::vector<std::string_view> read_list(const std::string& path, const Settings& settings,
                                        const Warn& warn, std::string& storage);

class PatternList {
 public:
  // Throws cli::UsageError, or std::runtime_error naming a file. The arguments must outlive it.
  PatternList(const std::vector<PatternArgument>& arguments, const Settings& settings,
              const Warn& warn, bool expressions = false);

  const std::vector<std::string_view>& patterns() const { return patterns_; }

  // How the user would know each pattern: bytes go by their hex or their file's name.
  std::vector<std::string_view> labels() const;

 private:
  std::deque<std::string> storage_;
  std::vector<std::string_view> patterns_;
  std::vector<std::pair<std::size_t, std::string_view>> aliases_;
};

}  // namespace borderline::detail
