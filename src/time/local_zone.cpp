#include "time/local_zone.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ctime>

#include "time/time_cursor.hpp"

namespace borderline::detail {
namespace {

namespace chrono = std::chrono;
using namespace std::chrono_literals;
using std::chrono::local_seconds;
using std::chrono::sys_seconds;

// No offset is as large as this, and no zone changes its clocks twice within a few times this.
constexpr chrono::seconds kOffsetBound = 24h;

struct NamedZone {
  std::string_view name;
  std::chrono::minutes offset;
};

constexpr NamedZone kNamedZones[] = {
    {"UTC", 0h},   {"GMT", 0h},  {"WET", 0h},   {"WEST", 1h},  {"CET", 1h},   {"CEST", 2h},
    {"EET", 2h},   {"EEST", 3h}, {"SAST", 2h},  {"MSK", 3h},   {"HKT", 8h},   {"SGT", 8h},
    {"AWST", 8h},  {"JST", 9h},  {"KST", 9h},   {"AEST", 10h}, {"AEDT", 11h}, {"NZST", 12h},
    {"NZDT", 13h}, {"EDT", -4h}, {"EST", -5h},  {"CDT", -5h},  {"MDT", -6h},  {"MST", -7h},
    {"PDT", -7h},  {"PST", -8h}, {"AKDT", -8h}, {"AKST", -9h}, {"HST", -10h}};

std::tm local_fields(sys_seconds time) {
  const std::time_t count = time.time_since_epoch().count();
  std::tm fields{};
  localtime_r(&count, &fields);
  return fields;
}

chrono::seconds look_up_offset(sys_seconds time) {
  return chrono::seconds(local_fields(time).tm_gmtoff);
}

}  // namespace

chrono::seconds LocalZone::offset_at(sys_seconds time) {
  if (steady_from_ <= time && time < steady_until_) return steady_offset_;
  const chrono::seconds offset = look_up_offset(time);
  const sys_seconds from = time - 3 * kOffsetBound;
  const sys_seconds until = time + 3 * kOffsetBound;
  const bool steady_before = look_up_offset(from) == offset;
  const bool steady_after = look_up_offset(until) == offset;
  steady_from_ = steady_before ? from : time;
  steady_until_ = steady_after ? until : time + 1s;
  steady_offset_ = offset;
  return offset;
}

sys_seconds LocalZone::to_utc(local_seconds time) {
  const sys_seconds as_utc(time.time_since_epoch());
  const chrono::seconds before = offset_at(as_utc - kOffsetBound);
  const chrono::seconds after = offset_at(as_utc + kOffsetBound);
  const bool only_after = before != after && look_up_offset(as_utc - before) != before &&
                          look_up_offset(as_utc - after) == after;
  return as_utc - (only_after ? after : before);
}

sys_seconds LocalZone::first_reaching(local_seconds time) {
  sys_seconds late = to_utc(time);
  const chrono::seconds offset = offset_at(late);
  // If the clocks skip `time`, then they change between `early` and `late`.
  sys_seconds early(time.time_since_epoch() - offset);
  while (late - early > 1s) {
    const sys_seconds middle = early + (late - early) / 2;
    (look_up_offset(middle) == offset ? late : early) = middle;
  }
  return late;
}

bool is_place_name(std::string_view name) {
  const std::size_t area = TimeCursor(name).word().size();
  return area > 0 && name.substr(area).starts_with('/');
}

std::optional<std::string> unknown_local_zone() {
  const char* const setting = std::getenv("TZ");
  if (setting == nullptr) return std::nullopt;
  const std::string name = setting + (setting[0] == ':' ? 1 : 0);
  if (!is_place_name(name)) return std::nullopt;
  const char* const folder = std::getenv("TZDIR");
  const std::string database =
      folder != nullptr && *folder != '\0' ? folder : "/usr/share/zoneinfo";
  const bool is_utc = local_fields(sys_seconds()).tm_gmtoff == 0;
  if (!is_utc || ::access((database + '/' + name).c_str(), R_OK) == 0) return std::nullopt;
  return name;
}

chrono::seconds setback_near(sys_seconds time) {
  return std::max(look_up_offset(time - kOffsetBound) - look_up_offset(time + kOffsetBound), 0s);
}

std::optional<chrono::seconds> offset_of_zone_name(std::string_view name, local_seconds time) {
  const sys_seconds as_utc(time.time_since_epoch());
  for (const sys_seconds near : {as_utc - kOffsetBound, as_utc + kOffsetBound}) {
    const std::tm fields = local_fields(near);
    if (fields.tm_zone != nullptr && name == fields.tm_zone)
      return chrono::seconds(fields.tm_gmtoff);
  }
  for (const NamedZone& zone : kNamedZones) {
    if (zone.name == name) return zone.offset;
  }
  return std::nullopt;
}

}  // namespace borderline::detail
