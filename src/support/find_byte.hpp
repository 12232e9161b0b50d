// Looking backwards for a byte, at the speed at which string_view::find looks forwards.
#pragma once

#include <cstring>
#include <string_view>

namespace borderline::detail {

// The position just after the last `byte` in `text`, or 0 if there is none.
inline std::size_t after_last(char byte, std::string_view text) {
  const void* found = text.empty() ? nullptr : ::memrchr(text.data(), byte, text.size());
  if (found == nullptr) return 0;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data()) + 1;
}

}  // namespace borderline::detail
