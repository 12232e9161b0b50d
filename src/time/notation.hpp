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

// Reads one notation, for one thread. A stamp is a head, which is all up to the minute; the
// seconds; and an ending, such as a zone. Most stamps differ from the last only in their seconds,
// so the reader compares the other bytes and does not parse them.
class NotationReader {
 public:
  NotationReader(Notation notation, std::optional<Instant> latest)
      : notation_(notation), resolver_(latest) {}

  // The time of the stamp with which `text` starts, or kNoTime.
  Instant read(std::string_view text);

 private:
  // The stamp that was last parsed in full.
  struct LastStamp {
    std::array<char, 24> head{};
    std::size_t head_size = 0;  // 0 if no stamp is cached
    std::array<char, 16> ending{};
    std::size_t ending_size = 0;
    char separator = ':';
    Instant minute_start;

    bool head_starts(std::string_view text) const;
    bool ending_starts(std::string_view text) const;
  };

  Instant parse(std::string_view text);

  Notation notation_;
  CivilResolver resolver_;
  LastStamp last_;
};

}  // namespace borderline::detail
