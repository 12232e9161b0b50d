#include "cli/option_values.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>

namespace borderline::detail::cli {
namespace {

std::optional<std::uint64_t> saturating_number(std::string_view text) {
  // As strtoul does: BSD's wc, for one, pads the numbers that scripts pass on.
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (text.starts_with('+')) text.remove_prefix(1);
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc::invalid_argument || end != text.data() + text.size()) return {};
  return error == std::errc::result_out_of_range ? UINT64_MAX : number;
}

}  // namespace

UsageError InvalidValue::for_option(std::string_view name) const {
  const std::string message =
      "invalid argument '" + text_ + "' for '--" + std::string(name) + "': expected " + what();
  return UsageError{message};
}

std::uint64_t read_number(std::string_view text, std::uint64_t least, std::uint64_t most) {
  const std::optional<std::uint64_t> number = saturating_number(text);
  if (number && *number >= least && *number <= most) return *number;
  throw InvalidValue(text, "a whole number from " + std::to_string(least) +
                               (most == UINT64_MAX ? " up" : " to " + std::to_string(most)));
}

std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
  try {
    return read_number(text, least, most);
  } catch (const InvalidValue& error) {
    throw error.for_option(option);
  }
}

std::uint64_t read_size(std::string_view text) {
  std::string_view digits = text;
  if (digits.ends_with("iB")) digits.remove_suffix(2);
  const std::size_t unit = digits.empty()
                               ? std::string_view::npos
                               : std::string_view("KMGT").find(static_cast<char>(
                                     std::toupper(static_cast<unsigned char>(digits.back()))));
  const std::size_t shift = unit == std::string_view::npos ? 0 : 10 * (unit + 1);
  const auto number = saturating_number(shift == 0 ? text : digits.substr(0, digits.size() - 1));
  if (!number) throw InvalidValue(text, "a number of bytes, such as 4096, 64K, 10M or 2G");
  return *number > UINT64_MAX >> shift ? UINT64_MAX : *number << shift;
}

std::size_t find_choice(std::span<const std::string_view> names, std::string_view text,
                        LetterCase letter_case) {
  std::string word(text);
  if (letter_case == LetterCase::kAny) {
    for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  const auto abbreviates = [&](std::string_view name) { return name.starts_with(word); };
  auto found = std::ranges::find(names, word);
  if (found == names.end() && std::ranges::count_if(names, abbreviates) == 1) {
    found = std::ranges::find_if(names, abbreviates);
  }
  if (found != names.end()) return found - names.begin();
  std::string list;
  for (const std::string_view name : names) list.append(list.empty() ? "" : "|").append(name);
  throw InvalidValue(text, "one of " + list);
}

}  // namespace borderline::detail::cli
