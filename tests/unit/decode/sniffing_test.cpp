// Telling text from what must be decoded.
#include "unit/decode/samples.hpp"

namespace borderline::detail::replay {
namespace {

using namespace std::string_literals;

TEST(Sniffing, TextThatStartsLikeAMagicNumberIsNeitherDecodedNorHeldBack) {
  for (const std::string line :
       {"\n", "B\n", "BZh\n", "BZh9\n", "BZh91AY&SY is text\n", "PK\n", "7z\n", "]\n", "LZIP\n",
        "(\n", "P*M\n", "\x1F\n", "\xFF\n", "\uFEFFa\n"}) {
    EXPECT_FALSE(needs_decoding(line, {}, {})) << line;
    for (const Ending ending : {Ending::kEnd, Ending::kStall}) {
      EXPECT_TRUE(gives(decoded(line, {.largest_arrival = 1, .ending = ending}), {line})) << line;
    }
  }
}

TEST(Sniffing, SmallNumbersOnALiveStreamAreNotHeldBack) {
  for (const std::string& number : {"\1"s, "\1\0"s, "\1\0\0\0"s, "\0\0\0\0"s}) {
    EXPECT_TRUE(gives(decoded(number, {.ending = Ending::kStall}), {number}));
  }
}

TEST(Sniffing, AnInputShorterThanAMagicNumberIsText) {
  for (const std::string& text : {""s, "B"s, "BZh9"s, "BZh91AY&SY\n"s, "LZIP"s, "(\xB5/"s,
                                  "]\0\0\0\n\0\0\0"s, "\xFF"s, "\0\0"s}) {
    EXPECT_FALSE(needs_decoding(text, {}, {}));
    EXPECT_TRUE(gives(decoded(text, {.largest_arrival = 1}), {text}));
  }
}

TEST(Sniffing, WideTextAndTablesOfNumbersAreNotTakenForLzma) {
  for (const std::size_t width : {2, 4, 8}) {
    for (std::uint64_t first = 0; first < 256; ++first) {
      for (const std::uint64_t rest : {0, 1, 0x10, 0x40, 0x80, -1}) {
        std::string stored = decoding::to_little_endian(first, width);
        while (stored.size() < 64) stored += decoding::to_little_endian(rest, width);
        EXPECT_FALSE(needs_decoding(stored, {.transcode = false}, {})) << first << ' ' << rest;
      }
    }
  }
}

TEST(Sniffing, RawInputStaysAsItIs) {
  const DecodeOptions raw{.decompress = false, .transcode = false};
  for (const char* command : {"gzip", "zstd -q", "xz -0", "bzip2", "lz4 -q", "iconv -t UTF-16"}) {
    const std::string stored = output_of(command, "text\n");
    EXPECT_TRUE(needs_decoding(stored, {}, {})) << command;
    EXPECT_FALSE(needs_decoding(stored, raw, {})) << command;
    EXPECT_TRUE(gives(decoded(stored, {raw}), {stored})) << command;
  }
}

TEST(Sniffing, OtherArchivesPassWithOneNote) {
  const std::pair<std::string, std::string> archives[] = {
      {"zip", "PK\3\4 and so on"},
      {"7z", "7z\xBC\xAF\x27\x1C and so on"},
      {"rar", "Rar!\x1A\7 and so on"},
      {"lzop", "\x89LZO\0\r\n\x1A\n and so on"s}};
  for (const auto& [name, stored] : archives) {
    const std::string note = name + " files are not decompressed; searched as raw bytes\n";
    EXPECT_TRUE(gives(decoded(stored, {.largest_arrival = 1}), {stored, "", note}));
    std::string heard;
    EXPECT_FALSE(
        needs_decoding(stored, {}, [&](const std::string& text) { heard += text + '\n'; }));
    EXPECT_EQ(heard, note);
  }
}

}  // namespace
}  // namespace borderline::detail::replay
