#include "match/charset.hpp"

#include <langinfo.h>

#include <array>
#include <cctype>
#include <clocale>
#include <cstdlib>
#include <cwctype>
#include <stdexcept>

#include "match/ascii.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

bool is_utf8_codeset(std::string_view codeset) { return codeset == "UTF-8"; }

// All UTF-8 locales agree on the characters beyond ASCII. The last name is the user's own locale.
locale_t load_utf8_locale() {
  for (const char* name : {"C.UTF-8", "en_US.UTF-8", ""}) {
    const locale_t locale = newlocale(LC_CTYPE_MASK, name, nullptr);
    if (locale == nullptr) continue;
    if (is_utf8_codeset(nl_langinfo_l(CODESET, locale))) return locale;
    freelocale(locale);
  }
  throw std::runtime_error("letters beyond ASCII need the locale C.UTF-8, which is not installed");
}

locale_t utf8_locale() {
  static const locale_t locale = load_utf8_locale();
  return locale;
}

struct ClassTests {
  std::string_view name;
  int (*byte)(int);
  int (*wide)(wint_t, locale_t);
};

// In the order of CharacterClass.
constexpr std::array<ClassTests, 12> kClassTests{{
    {"alnum", isalnum, iswalnum_l},
    {"alpha", isalpha, iswalpha_l},
    {"blank", isblank, iswblank_l},
    {"cntrl", iscntrl, iswcntrl_l},
    {"digit", isdigit, iswdigit_l},
    {"graph", isgraph, iswgraph_l},
    {"lower", islower, iswlower_l},
    {"print", isprint, iswprint_l},
    {"punct", ispunct, iswpunct_l},
    {"space", isspace, iswspace_l},
    {"upper", isupper, iswupper_l},
    {"xdigit", isxdigit, iswxdigit_l},
}};

bool is_ascii_letter(char32_t code) {
  return code < 0x80 && ascii::is_letter(static_cast<char>(code));
}

char32_t map_case_beyond_ascii(char32_t code, Charset charset, int (*byte)(int),
                               wint_t (*wide)(wint_t, locale_t)) {
  if (code < 0x80 || charset == Charset::kAscii) return code;
  if (charset == Charset::kUtf8) return wide(code, utf8_locale());
  return code > 0xFF ? code : static_cast<char32_t>(byte(static_cast<int>(code)));
}

bool is_word_byte(char byte, Charset charset) {
  if (byte == '_' || ascii::is_letter(byte) || (byte >= '0' && byte <= '9')) return true;
  return charset == Charset::kSingleByte && std::isalnum(static_cast<unsigned char>(byte)) != 0;
}

bool needs_decoding(char byte, Charset charset) {
  return charset == Charset::kUtf8 && (byte & 0x80) != 0;
}

bool is_word_character(utf8::Character character) {
  return character.size != 0 && iswalnum_l(character.code, utf8_locale()) != 0;
}

}  // namespace

Charset locale_charset() {
  const std::string_view codeset = nl_langinfo(CODESET);
  if (is_utf8_codeset(codeset)) return Charset::kUtf8;
  return MB_CUR_MAX > 1 || codeset == "ANSI_X3.4-1968" ? Charset::kAscii : Charset::kSingleByte;
}

std::optional<CharacterClass> character_class_named(std::string_view name) {
  for (std::size_t i = 0; i < kClassTests.size(); ++i) {
    if (kClassTests[i].name == name) return static_cast<CharacterClass>(i);
  }
  return {};
}

bool is_in_class(char32_t code, CharacterClass wanted, Charset charset) {
  const ClassTests& tests = kClassTests[static_cast<std::size_t>(wanted)];
  if (code >= 0x80 && charset == Charset::kUtf8) return tests.wide(code, utf8_locale()) != 0;
  const char32_t last = charset == Charset::kSingleByte ? 0xFF : 0x7F;
  return code <= last && tests.byte(static_cast<int>(code)) != 0;
}

char32_t upper_case(char32_t code, Charset charset) {
  if (is_ascii_letter(code)) return code & ~char32_t{ascii::kCaseBit};
  return map_case_beyond_ascii(code, charset, toupper, towupper_l);
}

char32_t lower_case(char32_t code, Charset charset) {
  if (is_ascii_letter(code)) return code | char32_t{ascii::kCaseBit};
  return map_case_beyond_ascii(code, charset, tolower, towlower_l);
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
  const char32_t upper = upper_case(code, charset);
  return code < 0x80 || upper < 0x80 ? code : upper;
}

bool has_case_beyond_ascii(std::string_view text, Charset charset) {
  if (charset == Charset::kAscii) return false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ((text[at] & 0x80) == 0) continue;
    if (charset == Charset::kSingleByte) return true;
    const char32_t code = utf8::first_character(text.substr(at)).code;
    if (upper_case(code, charset) != code || lower_case(code, charset) != code) return true;
  }
  return false;
}

}  // namespace borderline::detail
