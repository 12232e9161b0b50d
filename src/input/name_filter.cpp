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

bool NameFilter::passes(const char* path) const {
  const auto last = std::find_if(rules_.rbegin(), rules_.rend(),
                                 [path](const auto& rule) { return fits(rule.glob, path); });
  if (last != rules_.rend()) return last->includes;
  return rules_.empty() || !rules_.front().includes;
}

}  // namespace borderline::detail
