#include "cli/border/numerals.hpp"

#include <algorithm>
#include <bit>
#include <charconv>

#include "cli/border/little_endian.hpp"

namespace borderline::detail::border {
namespace {

// Far beyond the digits that a numeral can have, and far from overflow.
constexpr std::int64_t kLargestExponent = 1'000'000;
// Every valid entry has at most 10 digits.
constexpr std::size_t kLongestPlain = 10;
constexpr std::size_t kLookAhead = kLongestPlain + 2;  // for "\r\n"
// By number of digits: anything less has a leading zero.
constexpr std::array<std::int64_t, kLongestPlain + 1> kLeastPlain{
    0, 0, 10, 100, 1'000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000, 1'000'000'000};
constexpr std::uint64_t kEveryByte = 0x0101'0101'0101'0101;

bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

bool take_one_of(std::string_view& text, std::string_view bytes) {
  const bool found = !text.empty() && bytes.find(text[0]) != std::string_view::npos;
  if (found) text.remove_prefix(1);
  return found;
}

bool take_minus(std::string_view& text) {
  return !take_one_of(text, "+") && take_one_of(text, "-");
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

// from_chars leaves its result alone if the number does not fit.
std::int64_t value_or(std::string_view digits, std::int64_t fallback) {
  std::from_chars(digits.data(), digits.data() + digits.size(), fallback);
  return fallback;
}

// The number `digits` times 10 to the `exponent`.
Numeral scaled(bool negative, std::string digits, std::int64_t exponent) {
  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return {.is_integer = true, .digits = "0"};
  for (; digits.back() == '0'; ++exponent) digits.pop_back();
  if (exponent < 0) return {};
  const std::int64_t nearest = negative ? INT64_MIN : INT64_MAX;
  if (digits.size() + exponent > kMaxDigits) return {.is_integer = true, .value = nearest};
  digits.append(exponent, '0').insert(0, negative ? 1 : 0, '-');
  return {.is_integer = true, .value = value_or(digits, nearest), .digits = digits};
}

// How many of eight bytes, each less '0', are digits before the first that is not.
std::size_t leading_digits(std::uint64_t bytes) {
  const std::uint64_t above_nine = (bytes | (bytes + kEveryByte * (0x80 - 10))) & kEveryByte * 0x80;
  return std::countr_zero(above_nine) / 8;
}

// Joins eight digits into four pairs, two fours and one number. The lowest byte leads.
std::int64_t join_digits(std::uint64_t digits) {
  const std::uint64_t pairs = (digits * 10 + (digits >> 8)) & 0x00FF'00FF'00FF'00FF;
  const std::uint64_t fours = (pairs * 100 + (pairs >> 16)) & 0x0000'FFFF'0000'FFFF;
  return static_cast<std::uint32_t>(fours * 10'000 + (fours >> 32));
}

// Returns the size of the plain numeral at `text`, or 0 if there is none.
std::size_t read_plain(const char* text, std::int64_t& value) {
  // Most entries of most tables are one digit, and this way the next load need not wait.
  if (is_digit(text[0]) && !is_digit(text[1])) {
    value = text[0] - '0';
    return 1;
  }
  const std::uint64_t digits = load_little_endian<8>(text) ^ kEveryByte * '0';
  std::size_t size = leading_digits(digits);
  if (size == 0) {
    value = -1;
    return text[0] == '-' && text[1] == '1' ? 2 : 0;
  }
  if (size < 8) {
    value = join_digits(digits << (64 - 8 * size));
  } else {
    value = join_digits(digits);
    for (size = 8; size < kLongestPlain && is_digit(text[size]); ++size) {
      value = value * 10 + (text[size] - '0');
    }
  }
  return value >= kLeastPlain[size] && value != kBeforeThousand ? size : 0;
}

}  // namespace

std::optional<Numeral> parse_numeral(std::string_view text) {
  const bool negative = take_minus(text);
  std::string digits(take_digits(text));
  const std::string_view fraction = take_one_of(text, ".") ? take_digits(text) : "";
  digits += fraction;
  std::int64_t exponent = 0;
  if (take_one_of(text, "eE")) {
    const bool downward = take_minus(text);
    const std::string_view power = take_digits(text);
    if (power.empty()) return {};
    exponent = std::min(value_or(power, INT64_MAX), kLargestExponent) * (downward ? -1 : 1);
  }
  if (digits.empty() || !text.empty()) return {};
  return scaled(negative, std::move(digits), exponent - std::ssize(fraction));
}

PlainRun read_plain_run(std::string_view text, const GapSet& gaps, std::span<std::int64_t> values) {
  std::size_t at = 0;
  std::size_t count = 0;
  std::size_t newlines = 0;
  while (count < values.size() && at + kLookAhead <= text.size()) {
    std::int64_t value = 0;
    const std::size_t size = read_plain(&text[at], value);
    std::size_t gap = at + size;
    if (!gaps[static_cast<unsigned char>(text[gap])]) {
      if (text[gap] != '\r' || text[++gap] != '\n' || !gaps['\n']) break;
    }
    values[count] = value;
    count += size > 0 ? 1 : 0;
    newlines += text[gap] == '\n' ? 1 : 0;
    at = gap + 1;
  }
  return {.bytes = at, .values = count, .newlines = newlines};
}

}  // namespace borderline::detail::border
