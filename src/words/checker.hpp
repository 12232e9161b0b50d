// What Validator needs from the algorithm for a family of styles.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "borderline/validator.hpp"
#include "words/letters.hpp"

namespace borderline::detail {

using Values = std::vector<std::int64_t>;

// The members do what Validator's do. None but push() changes a later answer.
class Checker {
 public:
  virtual ~Checker() = default;

  virtual std::size_t push(std::span<const std::int64_t> values) = 0;
  // Leaves Fault::expected to the caller.
  virtual std::optional<Fault> check(std::int64_t value) = 0;
  virtual std::optional<Values> next_values() = 0;
  virtual Verdict verdict() = 0;
  // One Letter in each char. Called only if verdict() has no fault.
  virtual std::string witness() = 0;
};

std::unique_ptr<Checker> make_border_checker(Convention convention, std::size_t max_alphabet);
std::unique_ptr<Checker> make_strict_checker(Convention convention, std::size_t max_alphabet);
std::unique_ptr<Checker> make_z_checker(std::size_t max_alphabet, std::size_t max_length);

Fault invalid_entry(std::size_t index, std::int64_t value, std::string explanation);
Fault wrong_first_entry(std::size_t index, std::int64_t value, std::int64_t right);
Fault too_many_letters(std::size_t index, std::int64_t value, std::size_t max_alphabet);

}  // namespace borderline::detail
