// The process's time zone, as the C library knows it.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace borderline::detail {

// Each question to the C library takes a global lock, so one thread's LocalZone remembers the last
// span of days in which the clocks did not change.
class LocalZone {
 public:
  // How far local clocks are ahead of UTC.
  std::chrono::seconds offset_at(std::chrono::sys_seconds time);

  // A time that the clocks show twice is its first occurrence. One that they skip is read as if
  // they had not changed yet.
  std::chrono::sys_seconds to_utc(std::chrono::local_seconds time);

  // When the clocks first show `time` or a later one.
  std::chrono::sys_seconds first_reaching(std::chrono::local_seconds time);

 private:
  std::chrono::sys_seconds steady_from_{};
  std::chrono::sys_seconds steady_until_{};
  std::chrono::seconds steady_offset_{};
};

// Whether `name` has the form of "Asia/Tokyo".
bool is_place_name(std::string_view name);

// TZ, if it names a place that the system does not know. The C library then takes UTC in silence.
std::optional<std::string> unknown_local_zone();

// By how much the local clocks go back within a day of `time`: mostly zero.
std::chrono::seconds setback_near(std::chrono::sys_seconds time);

// The offset that an abbreviation such as CET stands for at `time`. The local zone's own names come
// first. A name that several zones share, such as CST or IST, has no other meaning.
std::optional<std::chrono::seconds> offset_of_zone_name(std::string_view name,
                                                        std::chrono::local_seconds time);

}  // namespace borderline::detail
