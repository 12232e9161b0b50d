// The text of a state file. docs/following.md describes it.
#pragma once

#include <span>
#include <stdexcept>
#include <vector>

#include "follow/bookmark.hpp"

namespace borderline::detail {

class StateError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

std::string format_state(std::span<const Bookmark> bookmarks);

// These throw StateError, with the cause alone. The first needs only the start of the text.
std::uint64_t state_version(std::string_view head);
std::vector<Bookmark> parse_state(std::string_view text);

}  // namespace borderline::detail
