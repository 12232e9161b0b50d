#include "borderline/line_filter.hpp"

#include <gtest/gtest.h>

#include <boost/iostreams/filtering_stream.hpp>
#include <iterator>
#include <sstream>

#include "borderline/decoding_filter.hpp"

namespace borderline {
namespace {

std::string filtered(const LineFilter& filter, const std::string& text, int source_buffer = 4096) {
  std::istringstream source(text);
  boost::iostreams::filtering_istream in;
  in.push(filter);
  in.push(DecodingFilter());
  in.push(source, source_buffer);
  return {std::istreambuf_iterator<char>(in), {}};
}

TEST(LineFilter, PassesOnSelectedLinesWhateverItsSourceGivesAtATime) {
  const LineFilter filter("ab");
  for (const int buffer : {1, 3, 4096}) {
    EXPECT_EQ(filtered(filter, "xab\nno\n\nab ab\nlast ab", buffer), "xab\nab ab\nlast ab\n");
  }
  EXPECT_EQ(filtered(filter, ""), "");
}

TEST(LineFilter, TakesTheOptionsOfASearch) {
  const LineFilter filter("x+y", {.syntax = SearchOptions::Syntax::kExtended, .records = true});
  const std::string entry = "2026-03-02 03:00:01 failed\n  at xxy\n";
  EXPECT_EQ(filtered(filter, "2026-03-02 03:00:00 ok\n" + entry, 5), entry);
  EXPECT_THROW(filtered(filter, "no timestamp\n"), SearchError);
}

TEST(LineFilter, RefusesALineBeyondTheMemoryLimitAfterTheLinesBeforeIt) {
  std::istringstream source("a1\n" + std::string(1 << 20, 'a') + "\na2\n");
  boost::iostreams::filtering_istream in;
  in.push(LineFilter("a", {.decoding = {.memory_limit = 1000}}));
  in.push(source);
  in.exceptions(std::ios::badbit);
  std::string line;
  std::getline(in, line);
  EXPECT_EQ(line, "a1");
  EXPECT_THROW(in.get(), SearchError);
}

TEST(LineFilter, KeepsAllOfALargeInput) {
  std::string text;
  std::string expected;
  for (int number = 0; number < 100'000; ++number) {
    const std::string line = std::to_string(number) + '\n';
    text += line;
    if (line.find("77") != std::string::npos) expected += line;
  }
  EXPECT_EQ(filtered(LineFilter("77"), text), expected);
}

}  // namespace
}  // namespace borderline
