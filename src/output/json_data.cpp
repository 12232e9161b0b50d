#include "output/json_data.hpp"

#include <array>

#include "support/is_ascii.hpp"
#include "support/json.hpp"

namespace borderline::detail {
namespace {

bool is_valid_utf8(const Text& text) {
  if (const auto bytes = text.in_memory()) return is_ascii(*bytes) || utf8::is_valid(*bytes);
  bool valid = true;
  std::string cut;  // a character that the last piece left unfinished
  text.for_each_piece([&](std::string_view piece) {
    if (!cut.empty()) {
      const std::size_t missing = utf8::announced_size(cut.front()) - cut.size();
      cut += piece.substr(0, missing);
      if (piece.size() < missing) return;
      piece.remove_prefix(missing);
    }
    const std::size_t whole = piece.size() - utf8::unfinished_size(piece);
    valid = valid && utf8::is_valid(cut) && utf8::is_valid(piece.substr(0, whole));
    cut = piece.substr(whole);
  });
  return valid && cut.empty();
}

class Base64 {
 public:
  explicit Base64(OutputBuffer& out) : out_(out) {}

  void write(std::string_view bytes) {
    for (const char byte : bytes) {
      bits_ = bits_ << 8 | static_cast<unsigned char>(byte);
      if (++held_ == 3) finish();
    }
  }

  // Writes the bytes held as four digits, padded if they are fewer than three.
  void finish() {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    if (held_ == 0) return;
    bits_ <<= 8 * (3 - held_);
    std::array<char, 4> group{'=', '=', '=', '='};
    for (std::size_t i = 0; i <= held_; ++i) group[i] = kDigits[bits_ >> (18 - 6 * i) & 63];
    out_.write({group.data(), group.size()});
    held_ = 0;
  }

 private:
  OutputBuffer& out_;
  std::uint32_t bits_ = 0;
  std::size_t held_ = 0;
};

}  // namespace

void write_json_data(OutputBuffer& out, const Text& text, std::string_view ending) {
  if (is_valid_utf8(text)) {
    const auto write = [&](std::string_view piece) {
      escape_for_json(piece, [&](std::string_view part) { out.write(part); });
    };
    out.write(R"({"text":")");
    text.for_each_piece(write);
    write(ending);
  } else {
    Base64 base64(out);
    out.write(R"({"bytes":")");
    text.for_each_piece([&](std::string_view piece) { base64.write(piece); });
    base64.write(ending);
    base64.finish();
  }
  out.write(R"("})");
}

}  // namespace borderline::detail
