#include "time/notation.hpp"

#include <cstring>

#include "time/local_zone.hpp"
#include "time/time_cursor.hpp"

namespace borderline::detail {
namespace {

using Family = Notation::Family;
using StampHead = NotationReader::Head;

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
  skip_weekday(in);
  return in.month_name(minute.month) && in.skip_blanks() && in.number(1, 2, minute.day);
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
bool skip_severity(Family family, TimeCursor& in) {
  return family != Family::klog || in.skip_one_of("IWEF");
}

// The result depends only on the bytes that the cursor passes, so it can be cached under them.
bool read_head(Family family, TimeCursor& in, StampHead& head) {
  CivilMinute& minute = head.minute;
  switch (family) {
    case Family::iso: return read_iso_head(in, head);
    case Family::ctime:
    case Family::syslog:
      return read_month_and_day(in, minute) && in.skip_blanks() && read_hour_and_minute(in, minute);
    case Family::month_day_year:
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

// Only a time with a colon may leave its seconds out: 03.04 and 0304 are too often other things.
inline std::optional<Duration> read_seconds(TimeCursor& in, char separator) {
  if (separator != '\0' && !(TimeCursor::is_digit(in.peek(1)) && in.skip(separator))) {
    const bool ends_at_minute = separator == ':' && !TimeCursor::is_digit(in.peek());
    return ends_at_minute ? std::optional(Duration(0)) : std::nullopt;
  }
  int second = 0;
  if (!in.number(2, 2, second) || TimeCursor::is_digit(in.peek())) return std::nullopt;
  return within_minute(second, in.fraction(".,:"));
}

// A space and a zone. "-10" is more often a number than an offset, unlike "-03" and "-1000".
void read_detached_zone(TimeCursor& in, CivilMinute& minute) {
  TimeCursor ahead = in;
  if (!ahead.skip(' ')) return;
  const bool is_plain_number =
      ahead.peek(1) == '1' && ahead.peek(3) != ':' && !TimeCursor::is_digit(ahead.peek(3));
  if (!is_plain_number && (ahead.zone_offset(minute) || ahead.zone_name(minute))) in = ahead;
}

// What may follow the time after a space. False if ctime's year is missing.
bool read_suffix(Family family, TimeCursor& in, CivilMinute& minute) {
  if (TimeCursor ahead = in; ahead.skip(' ') && ahead.half_of_day(minute.hour)) in = ahead;
  if (minute.offset_minutes == CivilMinute::kUnwritten) read_detached_zone(in, minute);
  return family != Family::ctime || (in.skip_blanks() && in.number(4, 4, minute.year) &&
                                     !TimeCursor::is_alphanumeric(in.peek()));
}

// All that follows the head. It completes `minute`, and returns the time into that minute.
inline std::optional<Duration> read_tail(Notation notation, TimeCursor& in, char separator,
                                         CivilMinute& minute) {
  const std::optional<Duration> seconds = read_seconds(in, separator);
  if (!seconds) return std::nullopt;
  in.zone_offset(minute);
  if (notation.has_suffix && !read_suffix(notation.family, in, minute)) return std::nullopt;
  return seconds;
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
  return skip_date_end(in) && read_hour_and_minute(in, minute);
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
  TimeCursor after_head(text);
  StampHead head;
  if (!skip_severity(family, after_head) || !read_head(family, after_head, head)) {
    return std::nullopt;
  }
  std::optional<RecognisedStamp> longest;
  for (const bool has_suffix : {false, true}) {
    if (family == Family::ctime && !has_suffix) continue;
    const Notation notation{family, has_suffix};
    TimeCursor in = after_head;
    CivilMinute minute = head.minute;
    if (!read_tail(notation, in, head.separator, minute) || !is_in_calendar(minute)) continue;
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
inline bool NotationReader::starts_with_last_head(std::string_view text) const {
  if (head_size_ == 0 || text.size() < head_size_) return false;
  const auto difference = [&](std::size_t at) {
    return eight_bytes(text.data() + at) ^ eight_bytes(head_text_.data() + at);
  };
  return (difference(0) | difference(head_size_ / 2 - 4) | difference(head_size_ - 8)) == 0;
}

// Returns the head's size, or 0. A line with no stamp leaves the cache as it is.
std::size_t NotationReader::read_new_head(std::string_view text) {
  TimeCursor in(text);
  Head head;
  if (!read_head(notation_.family, in, head)) return 0;
  head_ = head;
  const std::size_t size = text.size() - in.rest().size();
  head_size_ = size >= 8 && size <= head_text_.size() ? size : 0;
  text.copy(head_text_.data(), head_size_);
  return size;
}

std::optional<Instant> NotationReader::read(std::string_view text) {
  TimeCursor in(text);
  if (notation_.family == Family::unix_time) return read_unix_time(in);
  if (!skip_severity(notation_.family, in)) return std::nullopt;
  const std::size_t head_size =
      starts_with_last_head(in.rest()) ? head_size_ : read_new_head(in.rest());
  if (head_size == 0) return std::nullopt;
  in.advance(head_size);

  CivilMinute minute = head_.minute;
  const std::optional<Duration> seconds = read_tail(notation_, in, head_.separator, minute);
  if (!seconds) return std::nullopt;
  const std::optional<Instant> start = resolver_.start_of(minute);
  if (!start) return std::nullopt;
  return *start + *seconds;
}

}  // namespace borderline::detail
