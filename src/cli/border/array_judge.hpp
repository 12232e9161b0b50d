// Runs a validator over each array that a reader finds.
#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "borderline/validator.hpp"
#include "cli/border/integer_reader.hpp"

namespace borderline::detail::border {

struct Rules {
  std::optional<Style> style;  // if none: kMp after a leading -1, otherwise kPi
  std::size_t max_alphabet = std::numeric_limits<std::size_t>::max();
  bool witness = false;
  bool explain = false;
};

// The entry at which a fault came to light, and what led up to it. That entry is the faulty one,
// unless only the end of the table shows the fault.
struct Context {
  Place place;
  std::size_t index = 0;
  std::vector<std::string> values;  // the last is entry `index`
};

struct Finding {
  Verdict verdict;
  std::string digits;  // of the faulty value, as from IntegerReader::digits_of()
  std::optional<std::string> witness;
  std::optional<Context> context;
};

class ArrayJudge final : public IntegerSink {
 public:
  using Announce = std::function<void(const Finding&)>;

  ArrayJudge(const Rules& rules, Announce announce);

  bool take(std::span<const std::int64_t> values, const IntegerReader& reader) override;
  void end_array() override;

 private:
  Validator& validator(std::int64_t first_value);
  void remember(std::size_t count, const IntegerReader& reader);
  void conclude(Finding finding);

  Rules rules_;
  Announce announce_;
  std::optional<Validator> validator_;
  std::size_t next_index_ = 0;
  Context context_;
};

}  // namespace borderline::detail::border
