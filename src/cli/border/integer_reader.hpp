// Turns bytes into arrays of integers. How the bytes are cut into pieces changes nothing but how
// the values are grouped.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace borderline::detail::border {

// How many values a reader hands over at once: they stay in the first-level cache.
inline constexpr std::size_t kBatchValues = 1024;

struct Place {
  std::uint64_t line = 0;    // from 1; 0 in binary input
  std::uint64_t column = 0;  // in characters from 1; in binary input, the offset in bytes

  friend bool operator==(const Place&, const Place&) = default;
};

inline std::string describe(Place place) {
  if (place.line == 0) return "byte " + std::to_string(place.column);
  return "line " + std::to_string(place.line) + ", column " + std::to_string(place.column);
}

class IntegerReader {
 public:
  virtual ~IntegerReader() = default;

  // Returns false once the rest of the input is of no use. This and finish() throw InputError,
  // but only after the sink has had every value before the error.
  virtual bool feed(std::string_view bytes) = 0;
  virtual void finish() = 0;

  // For the sink to ask about the values that it is being given.
  virtual Place place_of(std::size_t index) const = 0;
  // In decimal, exact even where the value is not; empty past kMaxDigits.
  virtual std::string digits_of(std::size_t index) const = 0;
};

class IntegerSink {
 public:
  virtual ~IntegerSink() = default;

  // One or more values; a number beyond 64 bits comes as the nearest that fits. Returns false to
  // hear no more of this array, not even its end.
  virtual bool take(std::span<const std::int64_t> values, const IntegerReader& reader) = 0;
  virtual void end_array() = 0;
};

struct BinaryType {
  unsigned size = 4;  // 4 or 8 bytes
  bool is_signed = false;
};

// The input is one array, or with `each_line` one for each line that has numbers or "[]".
std::unique_ptr<IntegerReader> make_text_reader(IntegerSink& sink, bool each_line);
std::unique_ptr<IntegerReader> make_binary_reader(IntegerSink& sink, BinaryType type);

}  // namespace borderline::detail::border
