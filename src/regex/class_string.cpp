#include "regex/class_string.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace borderline::detail::regex {
namespace {

struct ByteKind {
  ByteSet bytes;
  double share;  // of each of them, roughly, in logs, prose and source code
};

ByteSet bytes_in(std::string_view text) {
  ByteSet bytes;
  for (const char byte : text) bytes.set(static_cast<unsigned char>(byte));
  return bytes;
}

std::string describe_byte(unsigned byte, std::string_view special) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  if (byte < ' ' || byte > '~') return {'\\', 'x', kHexDigits[byte / 16], kHexDigits[byte % 16]};
  const auto letter = static_cast<char>(byte);
  return special.find(letter) == std::string_view::npos ? std::string{letter}
                                                        : std::string{'\\', letter};
}

std::string describe_class(const ByteSet& bytes) {
  if (bytes.count() == 1) return describe_byte(first_byte(bytes), "\\.[]{}()*+?|^$");
  constexpr std::string_view kSpecial = "\\]^-";
  const bool negated = bytes.count() > bytes.size() / 2;
  std::string text = negated ? "[^" : "[";
  for (ByteSet left = negated ? ~bytes : bytes; left.any();) {
    const unsigned first = first_byte(left);
    const unsigned last = first_byte(~left & byte_range(first, 0xFF)) - 1;
    text += describe_byte(first, kSpecial);
    if (last > first) text += (last > first + 1 ? "-" : "") + describe_byte(last, kSpecial);
    left &= ~byte_range(first, last);
  }
  return text + "]";
}

}  // namespace

double likelihood(const ByteSet& bytes) {
  constexpr double kShareOfAnyByte = 0.0005;
  static const std::array<ByteKind, 5> kinds{{{bytes_in(" "), 0.1},
                                              {bytes_in("0123456789aeinorst.:-"), 0.025},
                                              {byte_range('a', 'z'), 0.008},
                                              {bytes_in("\n\t,/_=()[]"), 0.005},
                                              {byte_range('A', 'Z'), 0.003}}};
  double share = kShareOfAnyByte * static_cast<double>(bytes.count());
  for (const ByteKind& kind : kinds) {
    share += kind.share * static_cast<double>((bytes & kind.bytes).count());
  }
  return std::min(share, 1.0);
}

double likelihood(const ClassString& string) {
  // Neighbouring bytes are not independent, and people search for what their texts hold.
  constexpr double kIndependence = 0.75;
  double product = 1;
  for (const ByteSet& bytes : string.classes) product *= likelihood(bytes);
  return std::pow(product, kIndependence);
}

std::string describe(const ClassString& string) {
  const std::vector<ByteSet>& classes = string.classes;
  std::string text;
  for (std::size_t at = 0, run = 0; at < classes.size(); at += run) {
    const std::string one = describe_class(classes[at]);
    for (run = 1; one.front() == '[' && at + run < classes.size(); ++run) {
      if (classes[at + run] != classes[at]) break;
    }
    text += run == 1 ? one : one + "{" + std::to_string(run) + "}";
  }
  return text;
}

}  // namespace borderline::detail::regex
