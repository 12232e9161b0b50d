#include "regex/framed_line.hpp"

#include <array>

#include "support/utf8.hpp"

namespace borderline::detail::regex {

void FramedLine::assign(std::string_view line, Charset charset) {
  copy_.clear();
  copy_.reserve(3 * line.size());
  while (!line.empty()) {
    // The bytes are read once, since a mapped file may change under us.
    std::array<char, utf8::kLongestCharacter> bytes{};
    std::string_view character(bytes.data(), line.copy(bytes.data(), bytes.size()));
    const std::size_t size = charset == Charset::kUtf8 ? utf8::first_character(character).size : 0;
    character = character.substr(0, size > 1 ? size : 1);
    const char frame = starts_with_word_character(character, charset) ? kWordFrame : kOtherFrame;
    copy_ += frame;
    if (size > 1) {
      copy_ += character;
    } else if (const char32_t code = framed_code(bytes[0]); code < 0x80) {
      copy_ += bytes[0];
    } else {
      copy_ += utf8::encode(code);
    }
    copy_ += frame;
    line.remove_prefix(character.size());
  }
}

void FramedLine::advance(Place& place, std::size_t Place::*side, std::size_t offset) const {
  while (place.*side < offset && place.in_copy < copy_.size()) {
    const std::string_view payload = copy().substr(place.in_copy + 1);
    const std::size_t size = utf8::announced_size(payload.front());
    const bool stands_in = size == 3 && utf8::first_character(payload).size == 0;
    place.in_line += stands_in ? 1 : size;
    place.in_copy += size + 2;
  }
}

}  // namespace borderline::detail::regex
