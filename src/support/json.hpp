// Text as a JSON string.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "support/utf8.hpp"

namespace borderline::detail {

// Bytes beyond ASCII pass as they are, so a piece may end inside a character.
template <class Write>
void escape_for_json(std::string_view text, const Write& write) {
  constexpr std::string_view kSpecial = "\"\\\b\f\n\r\t";
  constexpr std::string_view kLetters = "\"\\bfnrt";
  constexpr std::string_view kHex = "0123456789abcdef";
  for (;;) {
    const auto plain = static_cast<std::size_t>(
        std::ranges::find_if(
            text, [](unsigned char byte) { return byte < ' ' || byte == '"' || byte == '\\'; }) -
        text.begin());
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
