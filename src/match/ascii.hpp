// ASCII case, whatever the locale.
#pragma once

namespace borderline::detail::ascii {

// The one bit in which the two cases of a letter differ.
inline constexpr char kCaseBit = 0x20;

constexpr bool is_letter(char byte) {
  return static_cast<unsigned char>((byte | kCaseBit) - 'a') < 26;
}

constexpr char to_lower(char byte) {
  return is_letter(byte) ? static_cast<char>(byte | kCaseBit) : byte;
}

}  // namespace borderline::detail::ascii
