// Converts the values of options from text.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

// What the read_ functions throw. They do not know which option they serve; their caller does.
class InvalidValue : public std::runtime_error {
 public:
  InvalidValue(std::string_view text, const std::string& expected)
      : std::runtime_error(expected), text_(text) {}

  UsageError for_option(std::string_view name) const;

 private:
  std::string text_;
};

// The value of an option such as --name[=TEXT]. A bare --name has no text; --name= has an empty
// one.
struct OptionalValue {
  std::optional<std::string> text;
};

// A decimal number from `least` to `most`. One too large for 64 bits counts as the largest.
std::uint64_t read_number(std::string_view text, std::uint64_t least, std::uint64_t most);

template <std::uint64_t kLeast = 0, std::uint64_t kMost = UINT64_MAX>
std::uint64_t read_count(std::string_view text) {
  return read_number(text, kLeast, kMost);
}

// As read_number, but throws UsageError, naming `option`.
std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t least,
                          std::uint64_t most);

// A number of bytes, with an optional K, M, G or T for powers of 1024.
std::uint64_t read_size(std::string_view text);

enum class LetterCase { kExact, kAny };

// The index of the lower-case name that `text` spells or abbreviates. Throws InvalidValue.
std::size_t find_choice(std::span<const std::string_view> names, std::string_view text,
                        LetterCase letter_case);

}  // namespace borderline::detail::cli
