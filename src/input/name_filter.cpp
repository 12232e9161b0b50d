#include "input/name_filter.hpp"

#include <fnmatch.h>

#include <algorithm>

namespace borderline::detail {
namespace {

bool fits(const std::string& glob, const char* path) {
  for (const char* rest = path; *rest != '\0'; ++rest) {
    const bool starts_a_name = rest == path || (rest[-1] == '/' && *rest != '/');
    if (starts_a_name && ::fnmatch(glob.c_str(), rest, 0) == 0) return true;
  }
  return false;
}

}  // namespace

bool NameFilter::passes(const char* path) const { return decide(path, path); }

bool NameFilter::passes_member(const std::string& path) const {
  return decide(path.c_str(), path.c_str() + (path.rfind('/') + 1));
}

bool NameFilter::decide(const char* path, const char* for_plain_globs) const {
  const auto last = std::find_if(rules_.rbegin(), rules_.rend(), [&](const Rule& rule) {
    return fits(rule.glob, rule.glob.find('/') == std::string::npos ? for_plain_globs : path);
  });
  if (last != rules_.rend()) return last->includes;
  return rules_.empty() || !rules_.front().includes;
}

}  // namespace borderline::detail
