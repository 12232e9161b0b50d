// Where the findings for one input go, in order.
#pragma once

#include <optional>

#include "input/text.hpp"
#include "search/query.hpp"

namespace borderline::detail {

struct Line {
  Text text;  // without its terminator
  Position start;
  bool selected;    // otherwise it is context
  bool terminated;  // the last line of an input may not be
};

struct Outcome {
  std::uint64_t selected = 0;  // lines; in a search of bytes, occurrences
  bool matched = false;        // differs from selected > 0 when the search is inverted
  std::uint64_t bytes = 0;
  std::optional<std::uint64_t> first_nul;  // in the head, where it makes the input binary
};

class Sink {
 public:
  virtual ~Sink() = default;

  // The next line does not follow the one before, or is the first.
  virtual void start_group() {}

  // Offers selected lines, each with its terminator. If refused, they come one by one.
  virtual bool take_verbatim(std::string_view /*lines*/) { return false; }

  virtual void take_line(const Line& /*line*/) {}

  // In a search of bytes. `key` is the automaton's.
  virtual void take_occurrence(Position /*start*/, std::uint32_t /*key*/) {}

  virtual void finish(const Outcome& outcome) = 0;
};

}  // namespace borderline::detail
