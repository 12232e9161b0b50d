// The ways of writing a timestamp that need no --time-format.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "time/civil_time.hpp"
#include "time/instant.hpp"

namespace borderline::detail {

struct Notation {
  enum class Family : std::uint8_t {
    iso,             // 2026-03-02T03:04:05.678Z, 2026/03/02 03:04:05,678, 20260302T030405
    ctime,           // Mon Mar  2 03:04:05 2026
    syslog,          // Mar  2 03:04:05
    month_day_year,  // Mar 2, 2026 3:04:05 AM
    day_month_year,  // 02/Mar/2026:03:04:05 +0000, Mon, 02 Mar 2026 03:04:05 GMT
    klog,            // E0302 03:04:05.678901
    unix_time,       // 1772420645.678, or in milli-, micro- or nanoseconds
    ambiguous,       // 02/03/2026 03:04:05, which is recognised but never read
  };

  Family family = Family::iso;
  // Whether AM, PM or a zone follows after a space. If not, such words are the message's.
  bool has_suffix = false;

  bool operator==(const Notation&) const = default;
};

std::string_view name_of(Notation::Family family);

struct RecognisedStamp {
  Notation notation;
  std::size_t size = 0;
};

// The timestamp with which `text` starts, in whichever notation.
std::optional<RecognisedStamp> recognise_stamp(std::string_view text);

// Reads one notation, for one thread. Most stamps share their head, which is all up to the minute,
// with the one before, so it compares those bytes and parses only the rest.
class NotationReader {
 public:
  NotationReader(Notation notation, std::optional<Instant> latest)
      : notation_(notation), resolver_(latest) {}

  // The time of the stamp with which `text` starts.
  std::optional<Instant> read(std::string_view text);

  struct Head {
    CivilMinute minute;
    char separator = ':';  // between minutes and seconds; NUL in 030405
  };

 private:
  bool starts_with_last_head(std::string_view text) const;
  std::size_t read_new_head(std::string_view text);

  Notation notation_;
  CivilResolver resolver_;
  Head head_;
  std::array<char, 24> head_text_{};
  std::size_t head_size_ = 0;  // 0 if head_text_ is not the text of head_
};

}  // namespace borderline::detail
