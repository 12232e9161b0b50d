// Dates and times as they are written, and the instants that they stand for.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <type_traits>

#include "time/instant.hpp"
#include "time/local_zone.hpp"

namespace borderline::detail {

// All of a written time but its seconds. The fields are not yet checked against the calendar.
struct CivilMinute {
  static constexpr std::int16_t kUnwritten = INT16_MIN;

  std::int16_t year = kUnwritten;
  std::uint8_t month = 0;  // 0, with day 0, for a time with no date
  std::uint8_t day = 0;
  std::uint8_t hour = 0;
  std::uint8_t minute = 0;
  std::int16_t offset_minutes = kUnwritten;
  std::array<char, 8> zone_name{};  // counts only if no offset is written

  bool operator==(const CivilMinute& other) const {
    return std::memcmp(this, &other, sizeof other) == 0;
  }
};
static_assert(std::has_unique_object_representations_v<CivilMinute>);

// Supplies what a written time leaves out: the zone, the year or the date. For one thread.
class CivilResolver {
 public:
  // `latest` is as for TimestampFormat::reader.
  explicit CivilResolver(std::optional<Instant> latest) : latest_(latest) {}

  // None if the calendar has no such minute between kMinYear and kMaxYear.
  std::optional<Instant> start_of(const CivilMinute& minute) {
    if (!(minute == last_minute_)) {
      last_start_ = resolve(minute);
      last_minute_ = minute;
    }
    return last_start_;
  }

 private:
  std::optional<Instant> resolve(const CivilMinute& minute);
  std::chrono::sys_seconds on_date(std::chrono::local_days date, const CivilMinute& minute);

  std::optional<Instant> latest_;
  LocalZone zone_;
  CivilMinute last_minute_{.hour = UINT8_MAX};
  std::optional<Instant> last_start_;
};

// The nearest instant between kMinYear and kMaxYear.
Instant clamp_to_known_years(std::chrono::sys_seconds time);

}  // namespace borderline::detail
