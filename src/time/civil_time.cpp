#include "time/civil_time.hpp"

#include <algorithm>

namespace borderline::detail {
namespace {

namespace chrono = std::chrono;

// How far a stamp may lie after the file's modification time, for a writer in another zone or with
// a fast clock. A stamp with no date comes round each day, so it gets less.
constexpr chrono::hours kYearGrace(24);
constexpr chrono::hours kDateGrace(1);

// February 29 comes at least once in this many years.
constexpr int kMaxYearsBetweenLeapDays = 8;

std::optional<chrono::local_days> date_in_year(int year, const CivilMinute& minute) {
  const chrono::year_month_day date{chrono::year(year), chrono::month(minute.month),
                                    chrono::day(minute.day)};
  if (year < kMinYear || year > kMaxYear || !date.ok()) return std::nullopt;
  return chrono::local_days(date);
}

}  // namespace

chrono::sys_seconds CivilResolver::on_date(chrono::local_days date, const CivilMinute& minute) {
  const chrono::local_seconds time =
      date + chrono::hours(minute.hour) + chrono::minutes(minute.minute);
  std::optional<chrono::seconds> offset;
  if (minute.offset_minutes != CivilMinute::kUnwritten) {
    offset = chrono::minutes(minute.offset_minutes);
  } else if (minute.zone_name[0] != '\0') {
    offset = offset_of_zone_name(minute.zone_name.data(), time);
  }
  return offset ? chrono::sys_seconds(time.time_since_epoch() - *offset) : zone_.to_utc(time);
}

std::optional<Instant> CivilResolver::resolve(const CivilMinute& minute) {
  if (minute.hour > 23 || minute.minute > 59) return std::nullopt;
  if (minute.year != CivilMinute::kUnwritten) {
    const auto date = date_in_year(minute.year, minute);
    if (!date) return std::nullopt;
    return on_date(*date, minute);
  }

  const auto latest = chrono::floor<chrono::seconds>(clamp_to_known_years(
      chrono::floor<chrono::seconds>(latest_ ? *latest_ : chrono::system_clock::now())));
  // No zone's calendar has passed this date by the end of the grace.
  const chrono::local_days last_date(chrono::floor<chrono::days>(latest).time_since_epoch() +
                                     chrono::days(2));
  if (minute.month == 0 && minute.day == 0) {
    for (chrono::local_days date = last_date;; date -= chrono::days(1)) {
      if (const auto time = on_date(date, minute); time <= latest + kDateGrace) return time;
    }
  }
  const int last_year = static_cast<int>(chrono::year_month_day(last_date).year());
  for (int year = last_year; year >= last_year - kMaxYearsBetweenLeapDays; --year) {
    const auto date = date_in_year(year, minute);
    if (!date || *date > last_date) continue;
    if (const auto time = on_date(*date, minute); time <= latest + kYearGrace) return time;
  }
  return std::nullopt;
}

Instant clamp_to_known_years(chrono::sys_seconds time) {
  // The margin leaves room for any zone's offset.
  constexpr chrono::sys_days kFirst(chrono::year(kMinYear - 1) / 12 / 30);
  constexpr chrono::sys_days kLast(chrono::year(kMaxYear + 1) / 1 / 3);
  return std::clamp<chrono::sys_seconds>(time, kFirst, kLast);
}

}  // namespace borderline::detail
