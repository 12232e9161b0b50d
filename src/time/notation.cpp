#include "time/notation.hpp"

#include <cstring>

#include "time/local_zone.hpp"
#include "time/time_cursor.hpp"

namespace borderline::detail {
namespace {

using Family = Notation::Family;

struct StampHead {
  CivilMinute minute;
  char separator = ':';  // between minutes and seconds; NUL in 030405
};

bool read_hour_and_minute(TimeCursor& in, CivilMinute& minute) {
  return in.number(1, 2, minute.hour) && in.skip(':') && in.number(2, 2, minute.minute);
}

// What stands between a date and its time: "T", a space, or the like of ", " and " - ".
bool skip_date_end(TimeCursor& in) {
  if (in.skip_one_of("Tt_:")) return true;
  const bool blank = in.skip_blanks();
  const bool mark = in.skip_one_of(",-");
  in.skip_blanks();
  return blank || mark;
}

void skip_weekday(TimeCursor& in) {
  if (!in.weekday_name()) return;
  in.skip(',');
  in.skip_blanks();
}

bool read_iso_head(TimeCursor& in, StampHead& head) {
  CivilMinute& minute = head.minute;
  if (!in.number(4, 4, minute.year)) return false;
  const char mark = in.peek();
  const bool has_date =
      in.skip_one_of("-/.")
          ? in.number(1, 2, minute.month) && in.skip(mark) && in.number(1, 2, minute.day)
          : in.number(2, 2, minute.month) && in.number(2, 2, minute.day);
  if (!has_date || !skip_date_end(in) || !in.number(1, 2, minute.hour)) return false;
  head.separator = in.peek();
  if (!in.skip_one_of(":.-")) head.separator = '\0';
  return in.number(2, 2, minute.minute);
}

bool read_month_and_day(TimeCursor& in, CivilMinute& minute) {
  return in.month_name(minute.month) && in.skip_blanks() && in.number(1, 2, minute.day);
}

// "Mar  2", or "2 Mar" as ntpd and date in a British locale write it.
bool read_date_without_year(TimeCursor& in, CivilMinute& minute) {
  skip_weekday(in);
  if (!in.number(1, 2, minute.day)) return read_month_and_day(in, minute);
  return in.skip(' ') && in.month_name(minute.month);
}

bool read_day_month_year(TimeCursor& in, CivilMinute& minute) {
  skip_weekday(in);
  if (!in.number(1, 2, minute.day)) return false;
  const char mark = in.peek();
  return in.skip_one_of("/- ") && in.month_name(minute.month) && in.skip(mark) &&
         in.number(4, 4, minute.year);
}

// MMDD, or YYYYMMDD as newer releases of glog write it.
bool read_klog_date(TimeCursor& in, CivilMinute& minute) {
  if (TimeCursor::is_digit(in.peek(4)) && !in.number(4, 4, minute.year)) return false;
  return in.number(2, 2, minute.month) && in.number(2, 2, minute.day) && minute.month != 0;
}

// klog's first letter is the line's severity, which changes too often to be part of the head.
inline bool skip_severity(Family family, TimeCursor& in) {
  return family != Family::klog || in.skip_one_of("IWEF");
}

// The result depends only on the bytes that the cursor passes, so those bytes can stand for it.
bool read_head(Family family, TimeCursor& in, StampHead& head) {
  CivilMinute& minute = head.minute;
  switch (family) {
    case Family::iso: return read_iso_head(in, head);
    case Family::ctime:
    case Family::syslog:
      return read_date_without_year(in, minute) && in.skip_blanks() &&
             read_hour_and_minute(in, minute);
    case Family::month_day_year:
      skip_weekday(in);
      return read_month_and_day(in, minute) && skip_date_end(in) && in.number(4, 4, minute.year) &&
             skip_date_end(in) && read_hour_and_minute(in, minute);
    case Family::day_month_year:
      return read_day_month_year(in, minute) && skip_date_end(in) &&
             read_hour_and_minute(in, minute);
    case Family::klog:
      return read_klog_date(in, minute) && in.skip(' ') && read_hour_and_minute(in, minute);
    case Family::unix_time:
    case Family::ambiguous: break;
  }
  return false;
}

// The time into the minute. Only a time with a colon may leave its seconds out: 03.04 and 0304 are
// too often other things.
inline bool read_seconds(TimeCursor& in, char separator, Duration& seconds) {
  if (separator != '\0' && !(TimeCursor::is_digit(in.peek(1)) && in.skip(separator))) {
    seconds = Duration(0);
    return separator == ':' && !TimeCursor::is_digit(in.peek());
  }
  int second = 0;
  if (!in.number(2, 2, second) || second > kLeapSecond || TimeCursor::is_digit(in.peek())) {
    return false;
  }
  seconds = within_minute(second, in.fraction(".,:"));
  return true;
}

// A space and a zone. "-10" is more often a number than an offset, unlike "-03" and "-1000".
void read_detached_zone(TimeCursor& in, CivilMinute& minute) {
  TimeCursor ahead = in;
  if (!ahead.skip(' ')) return;
  const bool is_plain_number =
      ahead.peek(1) == '1' && ahead.peek(3) != ':' && !TimeCursor::is_digit(ahead.peek(3));
  if (!is_plain_number && (ahead.zone_offset(minute) || ahead.zone_name(minute))) in = ahead;
}

// All that follows the seconds, which completes `minute`. False if ctime's year is missing.
bool read_ending(Notation notation, TimeCursor& in, CivilMinute& minute) {
  if (!in.zone_offset(minute) && notation.has_suffix) {
    if (TimeCursor ahead = in; ahead.skip(' ') && ahead.half_of_day(minute.hour)) in = ahead;
    read_detached_zone(in, minute);
  }
  return notation.family != Family::ctime || (in.skip_blanks() && in.number(4, 4, minute.year) &&
                                              !TimeCursor::is_alphanumeric(in.peek()));
}

// Whether nothing that comes after a space could have been part of the ending.
bool is_ending_complete(Notation notation, const CivilMinute& minute) {
  return !notation.has_suffix || notation.family == Family::ctime ||
         minute.offset_minutes != CivilMinute::kUnwritten || minute.zone_name[0] != '\0';
}

// The number of digits gives the unit. Times from 2001 to 2065 count, which few other numbers fit.
std::optional<Instant> read_unix_time(TimeCursor& in) {
  if (in.peek() != '1' && in.peek() != '2') return std::nullopt;
  std::int64_t seconds = 0;
  Duration fraction(0);
  if (in.peek(1) == '.') {  // 1.772420645e+09, as Go prints a float
    in.number(1, 1, seconds);
    in.advance(1);
    std::int64_t digits = 0;
    std::int64_t scale = 1'000'000'000;
    for (int digit = 0; scale > 1 && in.number(1, 1, digit); scale /= 10) {
      digits = digits * 10 + digit;
    }
    seconds = seconds * 1'000'000'000 + digits * scale;
    fraction = in.decimals();
    int exponent = 0;
    if (!in.skip_one_of("eE")) return std::nullopt;
    in.skip('+');
    if (!in.number(1, 2, exponent) || exponent != 9) return std::nullopt;
  } else {
    if (!in.number(10, 10, seconds)) return std::nullopt;
    const std::size_t size = in.rest().size();
    fraction = in.decimals();
    const std::size_t more_digits = size - in.rest().size();
    if (more_digits % 3 != 0 || more_digits > 9) return std::nullopt;
    Duration part = in.fraction(".");
    for (std::size_t i = 0; i < more_digits; i += 3) part /= 1000;
    fraction += part;
  }
  if (TimeCursor::is_alphanumeric(in.peek())) return std::nullopt;
  return Instant(std::chrono::seconds(seconds) + fraction);
}

// A date in numbers that does not start with a four-digit year, and then a time.
bool skip_ambiguous_stamp(TimeCursor& in) {
  int part = 0;
  if (in.number(6, 6, part)) return in.skip(' ') && in.number(6, 6, part);
  if (!in.number(1, 2, part)) return false;
  const char mark = in.peek();
  if (!in.skip_one_of("/.-") || !in.number(1, 2, part)) return false;
  if (in.skip(mark) && !in.number(2, 4, part)) return false;
  CivilMinute minute;
  if (!skip_date_end(in) || !read_hour_and_minute(in, minute)) return false;
  Duration seconds;
  return read_seconds(in, ':', seconds);
}

bool is_in_calendar(CivilMinute minute) {
  if (minute.year == CivilMinute::kUnwritten) minute.year = 2000;  // has a February 29
  minute.offset_minutes = 0;
  return CivilResolver(std::nullopt).start_of(minute).has_value();
}

// Whether the zone's name, if there is one, is not just a word such as INFO.
bool has_real_zone(const CivilMinute& minute) {
  if (minute.zone_name[0] == '\0') return true;
  const std::chrono::year_month_day date{
      std::chrono::year(minute.year == CivilMinute::kUnwritten ? 2000 : minute.year),
      std::chrono::month(minute.month), std::chrono::day(minute.day)};
  return offset_of_zone_name(minute.zone_name.data(), std::chrono::local_days(date)).has_value();
}

std::optional<RecognisedStamp> recognise_family(Family family, std::string_view text) {
  TimeCursor start(text);
  StampHead head;
  if (!skip_severity(family, start) || !read_head(family, start, head)) {
    return std::nullopt;
  }
  if (Duration seconds; !read_seconds(start, head.separator, seconds)) return std::nullopt;
  std::optional<RecognisedStamp> longest;
  for (const bool has_suffix : {false, true}) {
    if (family == Family::ctime && !has_suffix) continue;
    const Notation notation{family, has_suffix};
    TimeCursor in = start;
    CivilMinute minute = head.minute;
    if (!read_ending(notation, in, minute) || !is_in_calendar(minute)) continue;
    const std::size_t size = text.size() - in.rest().size();
    const bool changes_time = minute.hour != head.minute.hour || has_real_zone(minute);
    if (!longest || (size > longest->size && changes_time)) longest = {notation, size};
  }
  return longest;
}

std::uint64_t eight_bytes(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

}  // namespace

std::string_view name_of(Family family) {
  switch (family) {
    case Family::iso: return "ISO 8601";
    case Family::ctime: return "ctime";
    case Family::syslog: return "syslog";
    case Family::month_day_year: return "month day year";
    case Family::day_month_year: return "day month year";
    case Family::klog: return "klog";
    case Family::unix_time: return "Unix time";
    case Family::ambiguous: break;
  }
  return "ambiguous";
}

std::optional<RecognisedStamp> recognise_stamp(std::string_view text) {
  // ctime comes before syslog, which is the start of it.
  for (const Family family : {Family::iso, Family::ctime, Family::syslog, Family::month_day_year,
                              Family::day_month_year, Family::klog}) {
    if (const auto stamp = recognise_family(family, text)) return stamp;
  }
  if (TimeCursor in(text); read_unix_time(in)) {
    return RecognisedStamp{{Family::unix_time}, text.size() - in.rest().size()};
  }
  if (TimeCursor in(text); skip_ambiguous_stamp(in)) {
    return RecognisedStamp{{Family::ambiguous}, text.size() - in.rest().size()};
  }
  return std::nullopt;
}

// Three overlapping words cover any head of 8 to 24 bytes, with no call to memcmp.
inline bool NotationReader::LastStamp::head_starts(std::string_view text) const {
  if (head_size == 0 || text.size() < head_size) return false;
  const auto difference = [&](std::size_t at) {
    return eight_bytes(text.data() + at) ^ eight_bytes(head.data() + at);
  };
  return (difference(0) | difference(head_size / 2 - 4) | difference(head_size - 8)) == 0;
}

// False too if the ending may go on, as "+01" does in "+01:30".
inline bool NotationReader::LastStamp::ending_starts(std::string_view text) const {
  if (text.size() < ending_size) return false;
  for (std::size_t i = 0; i < ending_size; ++i) {
    if (text[i] != ending[i]) return false;
  }
  const char next = TimeCursor(text.substr(ending_size)).peek();
  return next == ' ' || !(TimeCursor::is_alphanumeric(next) || next == '+' || next == '-' ||
                          (next == ':' && ending_size != 0));
}

Instant NotationReader::parse(std::string_view text) {
  TimeCursor in(text);
  if (notation_.family == Family::unix_time) return read_unix_time(in).value_or(kNoTime);
  StampHead head;
  if (!read_head(notation_.family, in, head)) return kNoTime;
  const std::size_t head_size = text.size() - in.rest().size();
  Duration seconds;
  if (!read_seconds(in, head.separator, seconds)) return kNoTime;
  std::string_view ending = in.rest();
  if (!read_ending(notation_, in, head.minute)) return kNoTime;
  ending.remove_suffix(in.rest().size());
  const std::optional<Instant> start = resolver_.start_of(head.minute);
  if (!start) return kNoTime;

  if (head_size >= 8 && head_size <= last_.head.size() && ending.size() <= last_.ending.size() &&
      is_ending_complete(notation_, head.minute)) {
    last_.head_size = text.copy(last_.head.data(), head_size);
    last_.ending_size = ending.copy(last_.ending.data(), ending.size());
    last_.separator = head.separator;
    last_.minute_start = *start;
  }
  return *start + seconds;
}

Instant NotationReader::read(std::string_view text) {
  TimeCursor in(text);
  if (!skip_severity(notation_.family, in)) return kNoTime;
  text = in.rest();
  if (last_.head_starts(text)) {
    in.advance(last_.head_size);
    Duration seconds;
    if (read_seconds(in, last_.separator, seconds) && last_.ending_starts(in.rest())) {
      return last_.minute_start + seconds;
    }
  }
  return parse(text);
}

}  // namespace borderline::detail
