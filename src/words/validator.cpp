// The public face of the three checkers, and what they have in common.
#include "borderline/validator.hpp"

#include <stdexcept>
#include <string_view>
#include <utility>

#include "words/checker.hpp"

namespace borderline {
namespace detail {

Fault invalid_entry(std::size_t index, std::int64_t value, std::string explanation) {
  return {.index = index, .value = value, .explanation = std::move(explanation)};
}

Fault wrong_first_entry(std::size_t index, std::int64_t value, std::int64_t right) {
  return invalid_entry(index, value, "a table of this style starts with " + std::to_string(right));
}

Fault too_many_letters(std::size_t index, std::int64_t value, std::size_t max_alphabet) {
  return {.reason = Fault::Reason::kAlphabet,
          .index = index,
          .value = value,
          .explanation =
              "the entries up to here leave a position that no letter fits, on an "
              "alphabet of " +
              std::to_string(max_alphabet)};
}

}  // namespace detail

namespace {

std::unique_ptr<detail::Checker> make_checker(Style style, std::size_t max_alphabet,
                                              std::size_t max_z_length) {
  if (max_alphabet == 0) throw std::invalid_argument("an alphabet needs at least one letter");
  if (style == Style::kZ) return detail::make_z_checker(max_alphabet, max_z_length);
  const detail::Convention convention = detail::convention_of(style);
  return convention.strict ? detail::make_strict_checker(convention, max_alphabet)
                           : detail::make_border_checker(convention, max_alphabet);
}

}  // namespace

Validator::Validator(Style style, std::size_t max_alphabet)
    : Validator(style, max_alphabet, kMaxEntries) {}
Validator::Validator(Style style, std::size_t max_alphabet, std::size_t max_z_length)
    : checker_(make_checker(style, max_alphabet, max_z_length)) {}
Validator::Validator(Validator&& other) noexcept = default;
Validator& Validator::operator=(Validator&& other) noexcept = default;
Validator::~Validator() = default;

bool Validator::push(std::int64_t value) { return push(std::span(&value, 1)) == 1; }

std::size_t Validator::push(std::span<const std::int64_t> values) { return checker_->push(values); }

std::optional<Fault> Validator::check(std::int64_t value) const {
  std::optional<Fault> fault = checker_->check(value);
  if (fault) fault->expected = next_values();
  return fault;
}

std::optional<std::vector<std::int64_t>> Validator::next_values() const {
  return checker_->next_values();
}

Verdict Validator::verdict() const { return checker_->verdict(); }

std::string Validator::witness() const {
  // One more letter would take a word of 2^52 letters.
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  if (verdict().fault) throw std::logic_error("no word has this table");
  std::string word = checker_->witness();
  for (char& letter : word) letter = kLetters[static_cast<detail::Letter>(letter)];
  return word;
}

}  // namespace borderline
