// Timestamps in strptime's notation. The C library's strptime would not do: it has no fractions of
// a second, ignores %Z, follows the locale, and needs a copy of each line that ends in NUL.
#include <stdexcept>
#include <utility>
#include <vector>

#include "time/civil_time.hpp"
#include "time/stamp_place.hpp"
#include "time/time_cursor.hpp"
#include "time/timestamp.hpp"

namespace borderline::detail {
namespace {

struct FormatItem {
  enum class Kind : std::uint8_t { literal, blanks, conversion, optional_fraction };

  Kind kind;
  char letter = '\0';
};

constexpr std::string_view kConversions = "YymbdjaHIMSfpzZsu";

// Conversions that stand for others, as in the C locale.
constexpr std::pair<char, std::string_view> kShorthands[] = {{'B', "%b"},
                                                             {'h', "%b"},
                                                             {'A', "%a"},
                                                             {'e', "%d"},
                                                             {'k', "%H"},
                                                             {'l', "%I"},
                                                             {'P', "%p"},
                                                             {'w', "%u"},
                                                             {'N', "%f"},
                                                             {'n', " "},
                                                             {'t', " "},
                                                             {'R', "%H:%M"},
                                                             {'T', "%H:%M:%S"},
                                                             {'X', "%H:%M:%S"},
                                                             {'D', "%m/%d/%y"},
                                                             {'x', "%m/%d/%y"},
                                                             {'F', "%Y-%m-%d"},
                                                             {'r', "%I:%M:%S %p"},
                                                             {'c', "%a %b %d %H:%M:%S %Y"}};

void append_items(std::string_view notation, std::vector<FormatItem>& items);

void append_conversion(char letter, std::vector<FormatItem>& items) {
  for (const auto& [shorthand, meaning] : kShorthands) {
    if (shorthand == letter) return append_items(meaning, items);
  }
  if (letter == '%') return items.push_back({FormatItem::Kind::literal, letter});
  if (kConversions.find(letter) == kConversions.npos) {
    throw std::invalid_argument(std::string("the conversion %") + letter + " is not supported");
  }
  items.push_back({FormatItem::Kind::conversion, letter});
}

void append_items(std::string_view notation, std::vector<FormatItem>& items) {
  for (TimeCursor in(notation); !in.at_end(); in.advance(1)) {
    if (in.skip('%')) {
      in.skip_one_of("EO-_0:");  // these change only how a field is written
      if (in.at_end()) throw std::invalid_argument("a letter must follow the last %");
      append_conversion(in.peek(), items);
    } else if (TimeCursor::is_blank(in.peek())) {
      items.push_back({FormatItem::Kind::blanks});
    } else {
      items.push_back({FormatItem::Kind::literal, in.peek()});
    }
  }
}

std::vector<FormatItem> compile_notation(std::string_view notation) {
  std::vector<FormatItem> written;
  append_items(notation, written);

  std::string letters;
  std::vector<FormatItem> items;
  for (std::size_t i = 0; i < written.size(); ++i) {
    items.push_back(written[i]);
    if (written[i].kind != FormatItem::Kind::conversion) continue;
    letters += written[i].letter;
    const char next = i + 1 < written.size() ? written[i + 1].letter : '\0';
    if ((written[i].letter == 'S' || written[i].letter == 's') && next != '.' && next != ',') {
      items.push_back({FormatItem::Kind::optional_fraction});
    }
  }

  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != letters.npos; };
  const bool has_date = has("s") || (has("mb") && has("d")) || (has("j") && has("Yy"));
  if (!has_date && has("Yymbdj")) {
    throw std::invalid_argument("a date needs a month and a day, or a year and %j");
  }
  if (!has_date && !has("HI")) {
    throw std::invalid_argument("expected a date or a time, such as '%d/%m/%Y %H:%M:%S'");
  }
  if (has("I") && !has("p")) throw std::invalid_argument("%I needs %p, for AM or PM");
  return items;
}

class StrptimeReader final : public TimestampReader {
 public:
  StrptimeReader(const std::vector<FormatItem>& items, std::optional<Instant> latest)
      : items_(items), resolver_(latest) {}

 private:
  Instant time_of(std::string_view line) override {
    TimeCursor in(skip_invisible(line));
    Fields fields;
    for (const FormatItem item : items_) {
      if (!read_item(item, in, fields)) return kNoTime;
    }
    return resolve(fields).value_or(kNoTime);
  }

  struct Fields {
    CivilMinute minute;
    int second = 0;
    Duration fraction{0};
    int day_of_year = 0;
    std::optional<bool> is_afternoon;
    std::optional<std::chrono::seconds> unix_time;
  };

  // Numbers may be padded with a space in place of a zero.
  template <typename Integer>
  static bool read_number(TimeCursor& in, int digits, int min, int max, Integer& result) {
    in.skip(' ');
    return in.number(1, digits, result) && result >= min && result <= max;
  }

  static bool read_item(FormatItem item, TimeCursor& in, Fields& fields) {
    switch (item.kind) {
      case FormatItem::Kind::literal: return in.skip(item.letter);
      case FormatItem::Kind::blanks: in.skip_blanks(); return true;
      case FormatItem::Kind::optional_fraction:
        if (fields.fraction == Duration(0)) fields.fraction = in.fraction(".,");
        return true;
      case FormatItem::Kind::conversion: break;
    }
    return read_conversion(item.letter, in, fields);
  }

  static bool read_conversion(char letter, TimeCursor& in, Fields& fields) {
    CivilMinute& minute = fields.minute;
    switch (letter) {
      case 'Y': return read_number(in, 4, kMinYear, kMaxYear, minute.year);
      case 'y':
        if (!read_number(in, 2, 0, 99, minute.year)) return false;
        minute.year = static_cast<std::int16_t>(minute.year + (minute.year < 69 ? 2000 : 1900));
        return true;
      case 'm': return read_number(in, 2, 1, 12, minute.month);
      case 'b': return in.month_name(minute.month);
      case 'd': return read_number(in, 2, 1, 31, minute.day);
      case 'j': return read_number(in, 3, 1, 366, fields.day_of_year);
      case 'a': return in.weekday_name();
      case 'u': return in.skip_one_of("01234567");
      case 'H': return read_number(in, 2, 0, 23, minute.hour);
      case 'I': return read_number(in, 2, 1, 12, minute.hour);
      case 'M': return read_number(in, 2, 0, 59, minute.minute);
      case 'S': return read_number(in, 2, 0, kLeapSecond, fields.second);
      case 'f':
        if (!TimeCursor::is_digit(in.peek())) return false;
        fields.fraction = in.decimals();
        return true;
      case 'p':
        fields.is_afternoon = in.skip_word("pm");
        return *fields.is_afternoon || in.skip_word("am");
      case 's': {
        std::int64_t seconds = 0;
        if (!in.number(1, 10, seconds)) return false;
        fields.unix_time = std::chrono::seconds(seconds);
        fields.fraction = in.decimals();  // further digits make it milliseconds or finer
        return true;
      }
      default:  // z and Z
        return in.zone_offset(minute) || in.zone_name(minute);
    }
  }

  std::optional<Instant> resolve(Fields& fields) {
    namespace chrono = std::chrono;
    if (fields.unix_time) {
      const chrono::sys_seconds time(*fields.unix_time);
      if (time >= chrono::sys_days(chrono::year(kMaxYear + 1) / 1 / 1)) return std::nullopt;
      return time + fields.fraction;
    }
    CivilMinute& minute = fields.minute;
    if (fields.is_afternoon && minute.hour <= 12) {
      minute.hour = static_cast<std::uint8_t>(minute.hour % 12 + (*fields.is_afternoon ? 12 : 0));
    }
    if (minute.day == 0 && fields.day_of_year != 0) {
      const chrono::year year(minute.year);
      const chrono::year_month_day date(chrono::sys_days(year / 1 / 1) +
                                        chrono::days(fields.day_of_year - 1));
      if (date.year() != year) return std::nullopt;
      minute.month = static_cast<std::uint8_t>(static_cast<unsigned>(date.month()));
      minute.day = static_cast<std::uint8_t>(static_cast<unsigned>(date.day()));
    }
    const std::optional<Instant> start = resolver_.start_of(minute);
    if (!start) return std::nullopt;
    return *start + within_minute(fields.second, fields.fraction);
  }

  const std::vector<FormatItem>& items_;
  CivilResolver resolver_;
};

class StrptimeFormat final : public TimestampFormat {
 public:
  explicit StrptimeFormat(const std::string& notation)
      : notation_(notation), items_(compile_notation(notation)) {}

  std::string name() const override { return notation_; }

  std::unique_ptr<TimestampReader> reader(std::optional<Instant> latest) const override {
    return std::make_unique<StrptimeReader>(items_, latest);
  }

 private:
  std::string notation_;
  std::vector<FormatItem> items_;
};

}  // namespace

std::shared_ptr<const TimestampFormat> strptime_format(const std::string& notation) {
  return std::make_shared<StrptimeFormat>(notation);
}

}  // namespace borderline::detail
