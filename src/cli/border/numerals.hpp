// Decimal numerals: one in any notation, or a run of plain ones at speed.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace borderline::detail::border {

// Longer numbers are not worth quoting in a verdict.
inline constexpr std::size_t kMaxDigits = 100;

// Values rise by one in most styles, so a thousands separator first shows after this one.
inline constexpr std::int64_t kBeforeThousand = 999;

struct Numeral {
  bool is_integer = false;
  std::int64_t value = 0;  // the nearest that fits
  std::string digits;      // the exact integer with its sign; empty past kMaxDigits
};

// Reads "3", "+3", "3.0" or "0.3e+01" with no rounding; nothing if `text` is not a number.
std::optional<Numeral> parse_numeral(std::string_view text);

// The bytes that may stand between plain numerals.
using GapSet = std::array<bool, 256>;

struct PlainRun {
  std::size_t bytes = 0;
  std::size_t values = 0;
  std::size_t newlines = 0;
};

// Reads numerals like "0", "42" and "-1", each with a gap after it, until `values` is full. Stops
// before anything else, before kBeforeThousand, and some bytes before the end of `text`.
// If '\n' is a gap, so is "\r\n".
PlainRun read_plain_run(std::string_view text, const GapSet& gaps, std::span<std::int64_t> values);

}  // namespace borderline::detail::border
