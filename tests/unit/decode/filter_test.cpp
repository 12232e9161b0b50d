// The public Boost.Iostreams filter, in chains over sources of every kind.
#include <boost/iostreams/device/array.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <sstream>

#include "borderline/decoding_filter.hpp"
#include "unit/decode/samples.hpp"

namespace borderline::detail::replay {
namespace {

namespace io = boost::iostreams;

struct FunctionSource {
  using char_type = char;
  using category = io::source_tag;
  std::function<std::streamsize(char*, std::streamsize)> read;
};

// Gives `bytes`, and then throws.
FunctionSource failing_after(std::string_view bytes) {
  return {[bytes](char* buffer, std::streamsize size) mutable {
    if (bytes.empty()) throw std::out_of_range("read too far");
    const std::size_t count = bytes.copy(buffer, size);
    bytes.remove_prefix(count);
    return static_cast<std::streamsize>(count);
  }};
}

void read_lines(std::istream& in, std::string& text) {
  in.exceptions(std::ios::badbit);
  for (std::string line; std::getline(in, line);) text += line + '\n';
}

const std::string kLines = log_text(300'000) + '\n';

TEST(Filter, OneChainReadsOneInputAfterAnother) {
  for (const unsigned threads : {1, 3}) {
    io::filtering_istream in;
    in.push(DecodingFilter({.threads = threads}));
    for (const char* command : {"cat", "bgzip", "iconv -t UTF-16 | xz -0", "bzip2 -1"}) {
      std::istringstream stored(output_of(command, kLines));
      in.push(stored);
      in.clear();
      std::string text;
      read_lines(in, text);
      EXPECT_TRUE(text == kLines) << command;
      in.exceptions(std::ios::goodbit);
      in.pop();
    }
  }
}

TEST(Filter, CopiesAreIndependent) {
  const DecodingFilter filter({.encoding = "latin1"});
  const std::string one = output_of("gzip", "d\xE9j\xE0\n");
  const std::string other = "vu\n";
  io::filtering_istream first;
  io::filtering_istream second;
  first.push(filter);
  second.push(filter);
  first.push(io::array_source(one.data(), one.size()));
  second.push(io::array_source(other.data(), other.size()));
  std::string text;
  read_lines(first, text);
  read_lines(second, text);
  EXPECT_EQ(text, "déjà\nvu\n");
}

TEST(Filter, ANonBlockingSourceIsNotTakenForEnded) {
  const std::string stored = output_of("iconv -t UTF-16 | gzip", kLines);
  Trickle trickle(stored, 500);
  io::filtering_istream in;
  in.push(DecodingFilter());
  in.push(FunctionSource{
      [&](char* buffer, std::streamsize size) { return trickle.read(buffer, size); }});
  std::string text;
  for (char some[999]; text.size() < kLines.size() && !in.bad(); text.append(some, in.gcount())) {
    in.clear();
    in.read(some, sizeof some);
  }
  EXPECT_TRUE(text == kLines);
}

TEST(Filter, ABlockingSourceIsNotReadWhileThereIsText) {
  for (const char* command : {"cat", "gzip", "zstd -q", "iconv -t UTF-16"}) {
    const std::string stored = output_of(command, "one line\n");
    int reads = 0;
    io::filtering_istream in;
    in.push(DecodingFilter());
    in.push(FunctionSource{[&](char* buffer, std::streamsize size) -> std::streamsize {
      return ++reads == 1 ? stored.copy(buffer, size) : -1;
    }});
    std::string line;
    EXPECT_TRUE(std::getline(in, line));
    EXPECT_EQ(reads, 1) << command;
  }
}

TEST(Filter, ErrorsComeAfterTheLastGoodByte) {
  const std::string cut = output_of("gzip | head -c -3", kLines);
  io::filtering_istream in;
  in.push(DecodingFilter());
  in.push(io::array_source(cut.data(), cut.size()));
  std::string text;
  EXPECT_THROW(read_lines(in, text), DecodingError);
  EXPECT_TRUE(text == kLines);

  for (const std::string& stored : {cut, kLines}) {
    io::filtering_istream failing;
    failing.push(DecodingFilter());
    failing.push(failing_after(stored));
    text.clear();
    EXPECT_THROW(read_lines(failing, text), std::out_of_range);
    EXPECT_TRUE(text == kLines);
  }
}

TEST(Filter, PassesOnWarningsAndRefusesUnknownEncodings) {
  std::string warnings;
  std::istringstream stored(output_of("gzip; echo junk", "text\n"));
  io::filtering_istream in;
  in.push(DecodingFilter({}, [&](const std::string& warning) { warnings += warning; }));
  in.push(stored);
  std::string text;
  read_lines(in, text);
  EXPECT_TRUE(contains(warnings, "ignored the bytes"));
  EXPECT_THROW(DecodingFilter({.encoding = "klingon"}), std::invalid_argument);
}

}  // namespace
}  // namespace borderline::detail::replay
