// Sound input: every format and variant, on any number of threads, split anywhere.
#include <filesystem>
#include <set>

#include "unit/decode/samples.hpp"

namespace borderline::detail::replay {
namespace {

using namespace std::string_literals;

constexpr const char* kCompressors[] = {"gzip", "bgzip", "zstd -q", "xz -1", "bzip2", "lz4 -q"};

void expect_on_every_path(const std::string& stored, const Outcome& expected) {
  EXPECT_TRUE(gives(decoded(stored), expected));
  const std::size_t crumb = 1 + stored.size() / 300;
  EXPECT_TRUE(gives(decoded(stored, {.largest_arrival = crumb, .buffer_bytes = 777}), expected));
  for (const unsigned threads : {2, 5}) {
    const Conditions conditions{.options = {.threads = threads},
                                .largest_arrival = 4 * crumb,
                                .buffer_bytes = threads == 2 ? 100'000U : 3333U};
    EXPECT_TRUE(gives(decompressed_in_miniature(stored, conditions), expected)) << threads;
  }
}

std::set<std::filesystem::path> running_threads() {
  return {std::filesystem::directory_iterator("/proc/self/task"), {}};
}

// Whether decoding has a thread of its own by the time that `wanted` bytes are out.
bool starts_a_thread(const std::string& stored, unsigned threads, std::streamsize wanted) {
  const auto before = running_threads();
  const auto stream = decode(std::make_unique<Trickle>(stored, 1 << 20), {.threads = threads}, {});
  std::string buffer(64 << 10, '\0');
  while (wanted > 0) {
    const std::streamsize count = stream->read(buffer.data(), std::ssize(buffer));
    if (count == ByteStream::kEnd) throw std::logic_error("the text is too short");
    wanted -= count;
  }
  const auto after = running_threads();
  return !std::includes(before.begin(), before.end(), after.begin(), after.end());
}

TEST(Compression, ReadsWhatTheToolsWrite) {
  // Noise makes stored blocks, and zeros make runs.
  const std::string text = log_text(220'000) + noise(70'000) + std::string(140'000, '\0') + "end";
  for (const char* command : {
           "gzip -1",
           "gzip -9 -c \"$IN\"",
           "bgzip",
           "zstd -q",
           "zstd -q --no-check -c \"$IN\"",
           "cat | zstd -q --long=27",
           "split -b 50000 --filter='zstd -q'",
           "xz -0",
           "xz -0 -T2 --block-size=50000 --check=sha256",
           "xz -T1 --block-size=50000 --check=none --x86 --delta --lzma2=preset=0",
           "bzip2 -1",
           "split -b 150000 --filter=bzip2",
           "head -c 1000 \"$IN\" | bzip2 -1; tail -c +1001 \"$IN\" | bzip2 -9",
           "lz4 -q",
           "lz4 -q -B4 -BX --content-size -c \"$IN\"",
           "lz4 -q -B4 -BD",
           "lz4 -q -B1000 -BD --no-frame-crc",
           "lz4 -q -l",
       }) {
    SCOPED_TRACE(command);
    expect_on_every_path(output_of(command, text), {text});
  }
}

TEST(Compression, ReadsTextThatEndsWithTheBuffer) {
  const std::string text = log_text(512 << 10);
  for (const char* command : kCompressors) {
    EXPECT_TRUE(gives(decoded(output_of(command, text)), {text})) << command;
  }
}

TEST(Compression, JoinsStreamsOfAnyFormatWithEmptyOnesAndPaddingBetween) {
  const std::string skippable = "\x5A\x2A\x4D\x18\3\0\0\0abc"s;
  std::string stored = skippable;
  std::string text;
  for (const char* command : kCompressors) {
    const std::string part = log_text(3000, text.size() + 1);
    const std::string stream = output_of(command, part);
    const std::string empty = output_of(command);
    expect_on_every_path(empty, {});
    for (const std::string& more : {stream, empty, stream, skippable, "\0\0\0\0"s}) stored += more;
    text += part + part;
  }
  expect_on_every_path(stored + std::string(5000, '\0'), {text});
}

TEST(Compression, ReadsEveryFieldOfAGzipHeader) {
  const std::string body = output_of("gzip", "text\n").substr(10);
  const std::string header = "\x1F\x8B\x08\x1E\0\0\0\0\0\3"s + "\4\0ab\0\0"s + "name\0comment\0"s;
  // A member's trailer starts with the CRC-32 of its text.
  const std::string check = output_of("gzip | tail -c 8 | head -c 2", header);
  ASSERT_EQ(output_of("gzip -d", header + check + body), "text\n");
  expect_on_every_path(header + check + body, {"text\n"});
  EXPECT_TRUE(contains(decoded(header + "??" + body).error, "invalid header"));
}

TEST(Compression, IgnoresWrongSizesInBgzfHeaders) {
  const std::string text = log_text(200'000);
  const std::string member = output_of("gzip", text).substr(10);
  // The size leads to a header within the next member's name, and so to a guess that is overtaken.
  const std::string bgzf = "\x1F\x8B\x08\x04\0\0\0\0\0\xFF\6\0BC\2\0"s;
  const std::string inner = output_of("bgzip", log_text(20'000, 2));
  const std::string outer = output_of("bgzip -l 0", inner + noise(30'000));
  std::string lying = outer;
  const std::size_t false_size = outer.find(inner) - 1;
  lying[16] = static_cast<char>(false_size);
  lying[17] = static_cast<char>(false_size >> 8);
  expect_on_every_path(lying + bgzf + "\xFF\0"s + member, {inner + noise(30'000) + text});
}

TEST(Compression, IgnoresABzip2MarkerInsideABlock) {
  // A block lists the byte values that it uses, 16 bits for each range of 16 in use. With these
  // values, the list spells the marker.
  std::string values;
  for (int bit = 0; bit < 48; ++bit) {
    if (0x314159265359 >> (47 - bit) & 1) values += static_cast<char>(64 + bit);
  }
  std::minstd_rand random(1);
  std::string text = "@";
  while (text.size() <= 250'000) {
    const char value = values[random() % values.size()];
    if (value != text.back()) text += value;  // a run would add its length to the values
  }
  text.erase(0, 1);
  expect_on_every_path(output_of("bzip2 -1", text), {text});
}

TEST(Compression, WarnsOfTrailingBytes) {
  const std::string text = log_text(3000);
  for (const char* command : kCompressors) {
    const std::string stored = output_of(command, text);
    const Outcome outcome = decoded(stored + "a signature\n");
    EXPECT_TRUE(gives(outcome, {text, "", outcome.warnings})) << command;
    EXPECT_TRUE(contains(outcome.warnings, "from offset " + std::to_string(stored.size()) + " "));
  }
}

TEST(Compression, GivesAllThatHasArrivedOnAnOpenPipe) {
  const std::string text = log_text(150'000);
  for (const char* command : kCompressors) {
    const std::string stored = output_of(command, text);
    for (const unsigned threads : {1, 3}) {
      // The last 4 bytes are a checksum or a footer in every format.
      const std::string_view arrived(stored.data(), stored.size() - 4);
      const Conditions conditions{.options = {.threads = threads}, .ending = Ending::kStall};
      EXPECT_TRUE(gives(decoded(arrived, conditions), {text})) << command;
      EXPECT_TRUE(gives(decompressed_in_miniature(arrived, conditions), {text})) << command;
    }
  }
}

TEST(Compression, RefusesAWindowPastTheLimit) {
  const std::string text = log_text(3000);
  for (const char* command : {"cat | zstd -q --long=26", "xz --lzma2=dict=64MiB,mf=hc3"}) {
    const std::string stored = output_of(command, text);
    EXPECT_TRUE(gives(decoded(stored, {.options = {.memory_limit = 64 << 20}}), {text}));
    const Outcome refused = decoded(stored, {.options = {.memory_limit = (64 << 20) - 1}});
    EXPECT_EQ(refused.text, "");
    EXPECT_TRUE(contains(refused.error, "window of 64 MiB, which is more than --memory-limit"));
  }
}

TEST(Compression, StartsThreadsOnlyWhereTheyHelp) {
  constexpr std::streamsize kEnough = 1 << 20;
  const std::string part = log_text(300'000);
  std::string text;
  while (text.size() < 2 * kEnough) text += part;
  for (const char* command : {"bgzip -l 1", "xz -0 -T1 --block-size=200000", "bzip2 -1",
                              "lz4 -q -B5", "split -b 200000 --filter='zstd -q'"}) {
    SCOPED_TRACE(command);
    const std::string stored = output_of(command, text);
    EXPECT_TRUE(starts_a_thread(stored, 2, kEnough));
    EXPECT_FALSE(starts_a_thread(stored, 1, kEnough));
    EXPECT_FALSE(starts_a_thread(stored, 2, 100'000));
  }
  for (const char* command : {"gzip -1", "zstd -q", "lz4 -q -B5 -BD"}) {
    EXPECT_FALSE(starts_a_thread(output_of(command, text), 2, kEnough)) << command;
  }
}

}  // namespace
}  // namespace borderline::detail::replay
