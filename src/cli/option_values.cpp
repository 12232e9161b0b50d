#include "cli/option_values.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <optional>

namespace borderline::detail::cli {
namespace {

[[noreturn]] void refuse(std::string_view option, std::string_view text, std::string_view wanted) {
  throw UsageError(std::string("invalid argument '")
                       .append(text)
                       .append("' for '--")
                       .append(option)
                       .append("': expected ")
                       .append(wanted));
}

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

std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t least,
                          std::uint64_t most) {
  const std::optional<std::uint64_t> number = saturating_number(text);
  if (number && *number >= least && *number <= most) return *number;
  refuse(option, text,
         "a whole number from " + std::to_string(least) +
             (most == UINT64_MAX ? " up" : " to " + std::to_string(most)));
}

std::uint64_t parse_size(std::string_view option, std::string_view text) {
  std::string_view digits = text;
  if (digits.ends_with("iB")) digits.remove_suffix(2);
  const std::size_t unit = digits.empty()
                               ? std::string_view::npos
                               : std::string_view("KMGT").find(static_cast<char>(
                                     std::toupper(static_cast<unsigned char>(digits.back()))));
  const std::size_t shift = unit == std::string_view::npos ? 0 : 10 * (unit + 1);
  const auto number = saturating_number(shift == 0 ? text : digits.substr(0, digits.size() - 1));
  if (!number) refuse(option, text, "a number of bytes, such as 4096, 64K, 10M or 2G");
  return *number > UINT64_MAX >> shift ? UINT64_MAX : *number << shift;
}

std::vector<std::string_view> choices_of(const Option& option) {
  std::vector<std::string_view> choices;
  for (std::size_t at = 0; at < option.choices.size();) {
    choices.push_back(option.choices.substr(at, option.choices.find('|', at) - at));
    at += choices.back().size() + 1;
  }
  return choices;
}

std::string complete_choice(const Option& option, const std::string& value) {
  std::vector<std::string_view> choices = choices_of(option);
  if (choices.empty() || std::ranges::find(choices, value) != choices.end()) return value;
  std::erase_if(choices, [&](std::string_view choice) { return !choice.starts_with(value); });
  if (choices.size() != 1) refuse(option.key(), value, "one of " + std::string(option.choices));
  return std::string(choices.front());
}

}  // namespace borderline::detail::cli
