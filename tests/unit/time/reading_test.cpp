#include <gtest/gtest.h>

#include <random>
#include <thread>
#include <vector>

#include "time/timestamp.hpp"
#include "unit/time/zones.hpp"

namespace borderline::detail {
namespace {

using namespace std::chrono_literals;

std::optional<Instant> read_alone(const char* line, const char* latest = "2026-12-31 00:00:00") {
  const LearnedFormat learned = learn_timestamp_format(line, '\n');
  return learned.format ? learned.format->reader(utc(latest))->read(line) : std::nullopt;
}

std::optional<Instant> read_as(const char* notation, const char* line) {
  return strptime_format(notation)->reader(utc("2026-06-01 12:00:00"))->read(line);
}

// The instant at which the local clock first showed what it shows at `time`.
Instant first_occurrence(Instant time) {
  for (const Duration shift : {Duration(1h), Duration(30min)}) {
    if (written_locally("%F %T", time - shift) == written_locally("%F %T", time)) {
      return time - shift;
    }
  }
  return time;
}

// Walks through 2026 in steps short and long, so that the readers' caches both hit and miss.
TEST(Reading, UndoesStrftimeInEveryZone) {
  const char* const notations[] = {"%FT%T%z",
                                   "%F %T",
                                   "%F %T %Z",
                                   "%b %e %T",
                                   "%c",
                                   "%a %b %e %T %Z %Y",
                                   "%d/%b/%Y:%T %z",
                                   "I%m%d %T",
                                   "%b %d, %Y %I:%M:%S %p",
                                   "%s"};
  std::mt19937 random(1);
  for (const char* zone : kAllZones) {
    use_zone(zone);
    for (const std::string notation : notations) {
      const bool is_exact = notation.find_first_of("zZs") != notation.npos;
      Instant time = utc("2026-01-03 00:00:00");
      const Instant end = utc("2026-12-30 00:00:00");
      const auto learned = learn_timestamp_format(written_locally(notation.c_str(), time), '\n');
      ASSERT_TRUE(learned.format) << notation;
      const auto given = strptime_format(notation);
      const std::unique_ptr<TimestampReader> readers[] = {learned.format->reader(end),
                                                          given->reader(end)};
      for (; time < end; time += std::chrono::seconds(random() % (random() % 2 ? 30 : 400'000))) {
        const std::string line = written_locally(notation.c_str(), time) + " text";
        for (const auto& reader : readers) {
          ASSERT_EQ(reader->read(line), is_exact ? time : first_occurrence(time)) << zone << line;
        }
      }
    }
  }
}

TEST(Reading, IsRightAroundEachChangeOfTheClocks) {
  const auto format = learn_timestamp_format("2026-01-01 00:00:00", '\n').format;
  int changes = 0;
  for (const char* zone : kAllZones) {
    use_zone(zone);
    const auto reader = format->reader(std::nullopt);
    for (Instant day = utc("2026-01-01 00:00:00"); day < utc("2027-01-01 00:00:00"); day += 24h) {
      if (written_locally("%z", day) == written_locally("%z", day + 24h)) continue;
      ++changes;
      for (Instant time = day - 96h; time < day + 96h; time += 599s) {
        ASSERT_EQ(reader->read(written_locally("%F %T", time)), first_occurrence(time)) << zone;
      }
    }
  }
  EXPECT_EQ(changes, 8);
}

TEST(Reading, ASkippedTimeIsReadByTheOldClock) {
  use_zone(kBerlin);
  EXPECT_EQ(read_alone("2026-03-29 02:30:00"), utc("2026-03-29 01:30:00"));
}

TEST(Reading, AZoneNameTellsTheRepeatedHourApart) {
  use_zone(kChicago);
  EXPECT_EQ(read_alone("2026-11-01 01:30:00 CDT"), utc("2026-11-01 06:30:00"));
  EXPECT_EQ(read_alone("2026-11-01 01:30:00 CST"), utc("2026-11-01 07:30:00"));
}

TEST(Reading, AMissingYearIsTheLatestThatFits) {
  use_zone(kUtc);
  EXPECT_EQ(read_alone("Dec 31 23:59:58", "2026-01-03 00:00:00"), utc("2025-12-31 23:59:58"));
  EXPECT_EQ(read_alone("Jan  1 00:00:02", "2025-12-31 12:00:00"), utc("2026-01-01 00:00:02"));
  EXPECT_EQ(read_alone("Mar  3 11:59:00", "2026-03-02 12:00:00"), utc("2026-03-03 11:59:00"));
  EXPECT_EQ(read_alone("Mar  3 12:01:00", "2026-03-02 12:00:00"), utc("2025-03-03 12:01:00"));
  EXPECT_EQ(read_alone("Feb 29 00:00:00", "2026-03-02 12:00:00"), utc("2024-02-29 00:00:00"));
}

TEST(Reading, WithNoLatestTimeItAsksTheClock) {
  use_zone(kUtc);
  const Instant now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
  EXPECT_EQ(
      strptime_format("%b %e %T")->reader(std::nullopt)->read(written_locally("%b %e %T", now)),
      now);
}

TEST(Reading, ALeapSecondKeepsItsOrder) {
  EXPECT_EQ(read_alone("2016-12-31T23:59:60.5Z"), utc("2017-01-01 00:00:00") - 1ns);
  EXPECT_EQ(read_alone("2016-12-31T23:59:61Z"), std::nullopt);
}

TEST(Reading, NoAnswerDependsOnTheLineBefore) {
  use_zone(kBerlin);
  std::vector<std::string> lines;
  for (const char* head : {"2026-03-02 03:04", "2026-03-02 03.04", "Mar  2 03:04"}) {
    for (const char* seconds : {"", "5", ":05", ":05.5", ":5", ":99", ".05"}) {
      for (const char* ending : {"", "Z", "Zoo", "+01", "+01:30", "+0130", " +01", " PM", " PM UTC",
                                 " UTC", " UTC+02", " CET", " CEST", " 2025", " 20251", ": a"}) {
        lines.push_back(std::string(head) + seconds + ending);
      }
    }
  }
  std::mt19937 random(2);
  const Instant latest = utc("2026-06-01 00:00:00");
  for (const char* sample : {"2026-03-02 03:04", "2026-03-02 03:04 UTC", "Mar  2 03:04:05 2026"}) {
    const auto format = learn_timestamp_format(sample, '\n').format;
    const auto reader = format->reader(latest);
    for (const std::string& line : lines) {
      const std::optional<Instant> expected = format->reader(latest)->read(line);
      for (int i = 0; i < 200; ++i) {
        const std::string& before = lines[random() % lines.size()];
        reader->read(before);
        ASSERT_EQ(reader->read(line), expected) << before << " then " << line;
      }
    }
  }
}

TEST(Reading, ThreadsShareAFormat) {
  use_zone(kBerlin);
  const auto format = learn_timestamp_format("2026-01-01 00:00:00", '\n').format;
  const auto read_a_year = [&] {
    const auto reader = format->reader(std::nullopt);
    for (Instant time = utc("2026-01-01 12:00:00"); time < utc("2027-01-01 00:00:00");
         time += 24h) {
      EXPECT_EQ(reader->read(written_locally("%F %T", time)), time);
    }
  };
  const std::jthread other(read_a_year);
  read_a_year();
}

TEST(Strptime, ReadsWhatLearningWillNot) {
  use_zone(kUtc);
  const Instant time = utc("2026-03-02 15:04:05");
  EXPECT_EQ(read_as("%d/%m/%Y %T", "02/03/2026 15:04:05 a"), time);
  EXPECT_EQ(read_as("%D %r", "3/2/26 3:04:05 pm"), time);
  EXPECT_EQ(read_as("%y%m%d %H%M%S", "260302 150405 148"), time);
  EXPECT_EQ(read_as("[%Y.%j %R]", "[2026.061 15:04]"), time - 5s);
  EXPECT_EQ(read_as("%m-%d %T", "03-02 15:04:05.250 1"), time + 250ms);
  EXPECT_EQ(read_as("%F %T:%f %:z", "2026-03-02 16:04:05:25 +01:00"), time + 250ms);
  EXPECT_EQ(read_as("%F %T,%%", "2026-03-02 15:04:05,%"), time);
  EXPECT_EQ(read_as("%A, %-d %B %Y", "Monday, 2 March 2026"), utc("2026-03-02 00:00:00"));
  EXPECT_EQ(read_as("%s", "1772463845250"), time + 250ms);
  EXPECT_EQ(read_as("%y%m%d", "690101"), utc("1969-01-01 00:00:00"));
  EXPECT_EQ(read_as("%T", "12:30:00"), utc("2026-06-01 12:30:00"));
  EXPECT_EQ(read_as("%T", "15:04:05"), utc("2026-05-31 15:04:05"));
}

TEST(Strptime, ALineThatDoesNotFitHasNoStamp) {
  for (const char* line : {"", "02/03/2026", "30/02/2026 15:04:05", "02/13/2026 15:04:05",
                           "a 02/03/2026 15:04:05", "02/03/0001 15:04:05"}) {
    EXPECT_EQ(read_as("%d/%m/%Y %T", line), std::nullopt) << line;
  }
  EXPECT_EQ(read_as("%Y %j", "2026 366"), std::nullopt);
}

TEST(Strptime, RefusesANotationThatCannotGiveATime) {
  for (const char* notation : {"", "yyyy-MM-dd", "%F %", "%F %Q", "%Y %T", "%d %T", "%F %I:%M"}) {
    EXPECT_THROW(strptime_format(notation), std::invalid_argument) << notation;
  }
}

}  // namespace
}  // namespace borderline::detail
