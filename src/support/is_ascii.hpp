// Whether a text is all ASCII.
#pragma once

#include <string_view>

namespace borderline::detail {

// The loop has no early exit, so that it becomes vector code.
inline bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char byte : bytes) all |= static_cast<unsigned char>(byte);
  return all < 0x80;
}

}  // namespace borderline::detail
