// UTF-8's cases and classes, which need no global locale, against the C library in C.UTF-8.
#include "match/charset.hpp"

#include <gtest/gtest.h>

#include <clocale>
#include <cwctype>
#include <vector>

namespace borderline::detail {
namespace {

constexpr char32_t kCodesTested = 0x20000;  // the two planes that hold every cased letter

TEST(Charset, Utf8InTheCLocaleEqualsTheCLibraryInAUtf8Locale) {
  const std::vector<const char*> names{"alnum", "alpha", "blank", "cntrl", "digit", "graph",
                                       "lower", "print", "punct", "space", "upper", "xdigit"};
  std::vector<char32_t> ours;
  for (char32_t code = 0; code < kCodesTested; ++code) {
    ours.push_back(upper_case(code, Charset::kUtf8));
    ours.push_back(lower_case(code, Charset::kUtf8));
    for (const char* name : names) {
      ours.push_back(is_in_class(code, character_class_named(name).value(), Charset::kUtf8));
    }
  }
  ASSERT_NE(std::setlocale(LC_CTYPE, "C.UTF-8"), nullptr);
  std::vector<char32_t> theirs;
  for (char32_t code = 0; code < kCodesTested; ++code) {
    theirs.push_back(std::towupper(code));
    theirs.push_back(std::towlower(code));
    for (const char* name : names) theirs.push_back(std::iswctype(code, std::wctype(name)) != 0);
  }
  std::setlocale(LC_CTYPE, "C");
  EXPECT_TRUE(ours == theirs);
}

TEST(Charset, AsciiHasNoOtherLetters) {
  EXPECT_EQ(upper_case(U'é', Charset::kAscii), U'é');
  EXPECT_FALSE(is_in_class(U'é', CharacterClass::kAlpha, Charset::kAscii));
  EXPECT_FALSE(starts_with_word_character("é", Charset::kAscii));
  EXPECT_TRUE(starts_with_word_character("é", Charset::kUtf8));
  EXPECT_FALSE(character_class_named("word"));
}

}  // namespace
}  // namespace borderline::detail
