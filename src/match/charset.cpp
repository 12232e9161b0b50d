#include "match/charset.hpp"

#include <langinfo.h>

#include <cctype>
#include <cstdlib>
#include <cwctype>

#include "match/ascii.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

bool is_word_byte(char byte, Charset charset) {
  if (byte == '_' || ascii::is_letter(byte) || (byte >= '0' && byte <= '9')) return true;
  return charset == Charset::kSingleByte && std::isalnum(static_cast<unsigned char>(byte)) != 0;
}

bool needs_decoding(char byte, Charset charset) {
  return charset == Charset::kUtf8 && (byte & 0x80) != 0;
}

bool is_word_character(utf8::Character character) {
  return character.size != 0 && std::iswalnum(character.code) != 0;
}

}  // namespace

Charset locale_charset() {
  const std::string_view codeset = nl_langinfo(CODESET);
  if (codeset == "UTF-8") return Charset::kUtf8;
  return MB_CUR_MAX > 1 || codeset == "ANSI_X3.4-1968" ? Charset::kAscii : Charset::kSingleByte;
}

bool starts_with_word_character(std::string_view text, Charset charset) {
  if (text.empty()) return false;
  return needs_decoding(text.front(), charset) ? is_word_character(utf8::first_character(text))
                                               : is_word_byte(text.front(), charset);
}

bool ends_with_word_character(std::string_view text, Charset charset) {
  if (text.empty()) return false;
  return needs_decoding(text.back(), charset) ? is_word_character(utf8::last_character(text))
                                              : is_word_byte(text.back(), charset);
}

char32_t fold_character(char32_t code, Charset charset) {
  const char32_t upper = charset == Charset::kUtf8
                             ? static_cast<char32_t>(std::towupper(code))
                             : static_cast<char32_t>(std::toupper(static_cast<int>(code)));
  return code < 0x80 || upper < 0x80 ? code : upper;
}

bool has_case_beyond_ascii(std::string_view text, Charset charset) {
  if (charset == Charset::kAscii) return false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ((text[at] & 0x80) == 0) continue;
    if (charset == Charset::kSingleByte) return true;
    const char32_t code = utf8::first_character(text.substr(at)).code;
    if (std::towupper(code) != code || std::towlower(code) != code) return true;
  }
  return false;
}

}  // namespace borderline::detail
