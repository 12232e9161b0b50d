// --include, --exclude and --exclude-dir, by GNU grep's rules.
#pragma once

#include <string>
#include <vector>

namespace borderline::detail {

class NameFilter {
 public:
  void add(std::string glob, bool includes) { rules_.push_back({std::move(glob), includes}); }

  bool has_rules() const { return !rules_.empty(); }

  // The last rule that fits decides. If none does, a name passes unless the first rule includes.
  // A glob fits a path if it fits the whole of it, or all that follows some slash.
  bool passes(const char* path) const;

  // For a path in an archive. As in a walk, a glob with no slash sees only the last name.
  bool passes_member(const std::string& path) const;

 private:
  struct Rule {
    std::string glob;
    bool includes;
  };

  bool decide(const char* path, const char* for_plain_globs) const;

  std::vector<Rule> rules_;
};

}  // namespace borderline::detail
