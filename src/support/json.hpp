// Text as a JSON string.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "support/utf8.hpp"

namespace borderline::detail {

// How many bytes at the start of `text` need no escape.
inline std::size_t plain_json_bytes(std::string_view text) {
  const auto needs_escape = [](unsigned char byte) {
    return (int{byte < ' '} | int{byte == '"'} | int{byte == '\\'}) != 0;
  };
  // A loop of fixed length with no early exit becomes vector code.
  constexpr std::size_t kStride = 16;
  std::size_t plain = 0;
  for (; plain + kStride <= text.size(); plain += kStride) {
    unsigned char found = 0;
    for (std::size_t i = 0; i < kStride; ++i) {
      found |= static_cast<unsigned char>(needs_escape(text[plain + i]));
    }
    if (found != 0) break;
  }
  while (plain < text.size() && !needs_escape(text[plain])) ++plain;
  return plain;
}

// Bytes beyond ASCII pass as they are, so a piece may end inside a character.
template <class Write>
void escape_for_json(std::string_view text, const Write& write) {
  constexpr std::string_view kSpecial = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  constexpr std::string_view kHex = "0123456789abcdef";
  for (;;) {
    const std::size_t plain = plain_json_bytes(text);
    write(text.substr(0, plain));
    if (plain == text.size()) return;
    const char byte = text[plain];
    const std::size_t known = kSpecial.find(byte);
    write(known != std::string_view::npos
              ? std::string{'\\', kLetters[known]}
              : std::string{'\\', 'u', '0', '0', kHex[byte >> 4], kHex[byte & 15]});
    text.remove_prefix(plain + 1);
  }
}

// `text` in quotes. JSON cannot hold a byte that is not UTF-8, so each becomes U+FFFD.
inline std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const std::size_t size = utf8::first_character(text).size;
    if (size == 0) quoted += "\\ufffd";
    escape_for_json(text.substr(0, size), [&](std::string_view part) { quoted += part; });
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return quoted + '"';
}

}  // namespace borderline::detail
