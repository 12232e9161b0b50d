// Strict UTF-8: no overlong forms, no surrogates, nothing past U+10FFFF.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace borderline::detail::utf8 {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
inline constexpr std::size_t kLongestCharacter = 4;

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  // 0 where the bytes are not a character
};

constexpr bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// The size that a character's first byte announces; 0 if no character starts so.
constexpr std::size_t announced_size(char first) {
  const auto byte = static_cast<unsigned char>(first);
  return byte < 0x80   ? 1
         : byte < 0xC2 ? 0
         : byte < 0xE0 ? 2
         : byte < 0xF0 ? 3
         : byte < 0xF5 ? 4
                       : 0;
}

constexpr Character first_character(std::string_view text) {
  const std::size_t size = text.empty() ? 0 : announced_size(text[0]);
  if (size == 0 || size > text.size()) return {};
  char32_t code = static_cast<unsigned char>(text[0]);
  if (size == 1) return {code, 1};
  code &= 0x7FU >> size;
  for (std::size_t i = 1; i < size; ++i) {
    if (!is_continuation(text[i])) return {};
    code = code << 6 | (static_cast<unsigned char>(text[i]) & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (overlong || surrogate || code > 0x10FFFF) return {};
  return {code, size};
}

// How many bytes from the end of `text` its last character would start.
constexpr std::size_t last_start(std::string_view text) {
  std::size_t back = text.empty() ? 0 : 1;
  while (back < kLongestCharacter && back < text.size() &&
         is_continuation(text[text.size() - back])) {
    ++back;
  }
  return back;
}

constexpr Character last_character(std::string_view text) {
  const std::size_t back = last_start(text);
  const Character last = first_character(text.substr(text.size() - back));
  return last.size == back ? last : Character{};
}

// How many bytes at the end of `text` start a character that they do not finish.
constexpr std::size_t unfinished_size(std::string_view text) {
  const std::size_t back = last_start(text);
  return back > 0 && announced_size(text[text.size() - back]) > back ? back : 0;
}

constexpr bool is_valid(std::string_view text) {
  while (!text.empty()) {
    const std::size_t size = first_character(text).size;
    if (size == 0) return false;
    text.remove_prefix(size);
  }
  return true;
}

inline std::string encode(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const std::size_t size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  std::string bytes(size, '\0');
  for (std::size_t i = size - 1; i > 0; --i, code >>= 6) {
    bytes[i] = static_cast<char>(0x80 | (code & 0x3F));
  }
  bytes[0] = static_cast<char>(0xFF00U >> size | code);
  return bytes;
}

}  // namespace borderline::detail::utf8
