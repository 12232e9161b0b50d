// What bytes mean as characters: their case, and whether they are part of a word.
#pragma once

#include <optional>
#include <string_view>

namespace borderline::detail {

// kSingleByte follows the process's LC_CTYPE, and a character's code is then its byte. kUtf8 does
// not: it loads a UTF-8 locale of its own when it first meets a character beyond ASCII. The
// functions below throw std::runtime_error if the system has none.
enum class Charset { kAscii, kSingleByte, kUtf8 };

// The charset of the process's LC_CTYPE. Multibyte encodings other than UTF-8 count as ASCII.
Charset locale_charset();

// POSIX's classes, such as [:alpha:].
enum class CharacterClass {
  kAlnum,
  kAlpha,
  kBlank,
  kCntrl,
  kDigit,
  kGraph,
  kLower,
  kPrint,
  kPunct,
  kSpace,
  kUpper,
  kXdigit
};

std::optional<CharacterClass> character_class_named(std::string_view name);
bool is_in_class(char32_t code, CharacterClass wanted, Charset charset);

// A character that has no such case is returned as it is.
char32_t upper_case(char32_t code, Charset charset);
char32_t lower_case(char32_t code, Charset charset);

// Whether the first, or the last, character of `text` is a letter, a digit or an underscore.
bool starts_with_word_character(std::string_view text, Charset charset);
bool ends_with_word_character(std::string_view text, Charset charset);

// The upper case of a character beyond ASCII, which stands for all that differ only in case. It
// is never ASCII itself: the dotless i and the long s stay as they are.
char32_t fold_character(char32_t code, Charset charset);

// Whether ignoring case makes a difference to some character of `text` beyond ASCII.
bool has_case_beyond_ascii(std::string_view text, Charset charset);

}  // namespace borderline::detail
