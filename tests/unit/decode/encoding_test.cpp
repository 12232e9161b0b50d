// Transcoding, against iconv.
#include "support/utf8.hpp"
#include "unit/decode/samples.hpp"

namespace borderline::detail::replay {
namespace {

using namespace std::string_literals;

void expect_text(const std::string& stored, const std::string& encoding, const std::string& text) {
  for (const std::size_t arrival : {1, 7, 1 << 20}) {
    for (const std::size_t buffer : {1, 65, 1 << 16}) {
      const Conditions conditions{{.encoding = encoding}, arrival, buffer};
      EXPECT_TRUE(gives(decoded(stored, conditions), {text}))
          << encoding << ' ' << arrival << ' ' << buffer;
    }
  }
}

TEST(Encoding, UnicodeIsReadByItsMarkOrItsName) {
  std::string text = log_text(1000);
  for (char32_t code = 1; code <= 0x10FFFF; code += code / 64 + 1) {
    if (code < 0xD800 || code > 0xDFFF) text += utf8::encode(code) + log_text(code % 50);
  }
  for (const std::string name : {"UTF-16LE", "UTF-16BE", "UTF-32LE", "utf-32be"}) {
    const std::string convert = "iconv -f UTF-8 -t " + name;
    const std::string marked = "\uFEFF" + text;
    expect_text(output_of(convert, marked), "", text);
    expect_text(output_of(convert + " | lz4 -q -B4", marked), "", text);
    expect_text(output_of(convert, text), name, text);
  }
}

TEST(Encoding, AnyIconvNameWorks) {
  for (const auto& [name, text] :
       {std::pair{"latin1", "déjà vu\n"}, std::pair{"SHIFT_JIS", "ディスク full\n"},
        std::pair{"ISO-2022-JP", "a 満杯 b\n"}, std::pair{"IBM037", "EBCDIC\n"},
        std::pair{"CP1258", "held back: a"}}) {
    expect_text(output_of("iconv -f UTF-8 -t "s + name, text), name, text);
  }
}

TEST(Encoding, AMarkOutranksTheName) {
  expect_text("\xFF\xFE\xE9\0"s, "SHIFT_JIS", "é");
  expect_text("\uFEFFé", "latin1", "é");
}

TEST(Encoding, UndecodableBytesBecomeReplacementCharacters) {
  expect_text("\xFE\xFF\xD8\0\0x\xDC\0\0y"s, "", "\uFFFDx\uFFFDy");
  expect_text("\xFE\xFF\0x\0"s, "", "x\uFFFD");
  expect_text("\xFE\xFF\0x\xD8\0"s, "", "x\uFFFD");
  expect_text("\0\0\xFE\xFF\0\x11\0\0\0\0\0x"s, "", "\uFFFDx");
  expect_text("\xD8\0\0x"s, "UCS-2BE", "\uFFFDx");
  expect_text("x\x81y", "CP1252", "x\uFFFDy");
  expect_text("x\xFFy\xE2\x82", "UTF-8", "x\uFFFDy\uFFFD");
  expect_text("x\x82\ny", "SHIFT_JIS", "x\uFFFD\ny");
}

TEST(Encoding, UnknownNamesAreRefused) {
  EXPECT_NO_THROW(check_encoding("utf-16le"));
  EXPECT_THROW(check_encoding("klingon"), InputError);
  EXPECT_THROW(check_encoding(""), InputError);
  EXPECT_TRUE(contains(decoded("text", {{.encoding = "klingon"}}).error, "'klingon'"));
}

}  // namespace
}  // namespace borderline::detail::replay
