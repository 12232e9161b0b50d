// What bytes mean as characters: their case, and whether they are part of a word.
#pragma once

#include <string_view>

namespace borderline::detail {

// The last two follow the process's LC_CTYPE.
enum class Charset { kAscii, kSingleByte, kUtf8 };

// Multibyte encodings other than UTF-8 count as ASCII.
Charset locale_charset();

// Whether the first, or the last, character of `text` is a letter, a digit or an underscore.
bool starts_with_word_character(std::string_view text, Charset charset);
bool ends_with_word_character(std::string_view text, Charset charset);

// The upper case of a character beyond ASCII, which stands for all that differ only in case. It
// is never ASCII itself: the dotless i and the long s stay as they are.
char32_t fold_character(char32_t code, Charset charset);

// Whether ignoring case makes a difference to some character of `text` beyond ASCII.
bool has_case_beyond_ascii(std::string_view text, Charset charset);

}  // namespace borderline::detail
