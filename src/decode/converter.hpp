// Turns text in some encoding into UTF-8, with U+FFFD for whatever is not a character.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace borderline::detail::decoding {

inline constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

class Converter {
 public:
  // Room for all that one stored character can become, which in some encodings is several.
  static constexpr std::size_t kMinRoom = 64;

  virtual ~Converter() = default;

  // Moves the fronts of `stored` and `text` past what it reads and writes. It leaves a character
  // that is not yet whole.
  virtual void convert(std::string_view& stored, std::span<char>& text) = 0;

  // At the end: writes what it held back in case an accent followed.
  virtual void flush(std::span<char>& /*text*/) {}
};

// Null unless the name is UTF-16 or UTF-32 with LE or BE after it.
std::unique_ptr<Converter> make_unicode_converter(const std::string& encoding);

// Throws InputError for a name that iconv does not know.
std::unique_ptr<Converter> make_iconv_converter(const std::string& encoding);

inline void append(std::span<char>& text, std::string_view bytes) {
  text = text.subspan(bytes.copy(text.data(), text.size()));
}

}  // namespace borderline::detail::decoding
