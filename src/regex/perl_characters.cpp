#include "regex/perl_characters.hpp"

#include <charconv>
#include <optional>

#include "match/ascii.hpp"

namespace borderline::detail::regex {
namespace {

constexpr Character kLeastWide{kFirstWide, true};
constexpr Character kGreatestWide{kLastCode, true};
// The two characters beyond ASCII that PCRE2 takes for cases of ASCII letters.
constexpr Character kKelvinSign{0x212A, true};
constexpr Character kLongS{0x17F, true};

class PerlCharacterReader {
 public:
  PerlCharacterReader(SyntaxReader& reader, bool ignore_case)
      : reader_(reader),
        ignore_case_(ignore_case),
        charset_(reader.rules().charset),
        utf8_(charset_ == Charset::kUtf8) {}

  PerlCharacters read(bool quoting) {
    bool negated = false;
    if (quoting) {
      listed_.add(reader_.take_character());
    } else if (reader_.take(".")) {
      listed_.add({'\n'});
      negated = true;
    } else if (reader_.take("[")) {
      negated = reader_.take("^");
      read_list();
    } else if (const std::optional<Character> character = read_member()) {
      listed_.add(*character);
    }
    if (ignore_case_) add_other_cases();
    listed_.add_bytes(of_classes_);
    if (classes_take_wide_) listed_.add_range(kLeastWide, kGreatestWide);
    if (!exact_) return {negated ? any_character(reader_.rules()) : listed_, false};
    if (negated) listed_.negate(charset_);
    return {listed_};
  }

 private:
  void read_list() {
    do {
      const std::optional<Character> first = read_list_member();
      if (reader_.sees("-") && !reader_.sees("-]")) {
        reader_.skip(1);
        const std::optional<Character> last = read_list_member();
        if (!first || !last) throw UnknownSyntax();
        listed_.add_range(*first, *last);
      } else if (first) {
        listed_.add(*first);
      }
    } while (!reader_.take("]"));
  }

  std::optional<Character> read_list_member() {
    if (!reader_.take("[:")) return read_member();
    const std::string_view name = reader_.rest().substr(0, reader_.rest().find(":]"));
    reader_.skip(name.size());
    const bool any_case = ignore_case_ && (name == "upper" || name == "lower");
    if (!reader_.take(":]")) throw UnknownSyntax();
    add_class(any_case ? "alpha" : name, false);
    return {};
  }

  // A class is added to the set. A character, which may start or end a range, is returned instead.
  std::optional<Character> read_member() {
    const bool escaped = reader_.take("\\");
    if (reader_.at_end()) throw UnknownSyntax();
    const Character character = reader_.take_character();
    if (!escaped || character.code >= kFirstWide) return character;
    const auto letter = static_cast<char>(character.code);
    switch (letter) {
      case 'a': return Character{'\a'};
      case 'e': return Character{'\x1B'};
      case 'f': return Character{'\f'};
      case 'n': return Character{'\n'};
      case 'r': return Character{'\r'};
      case 't': return Character{'\t'};
      case 'x': return read_hexadecimal();
      case 'd':
      case 'D': add_class("digit", letter == 'D'); return {};
      case 's':
      case 'S': add_class("space", letter == 'S'); return {};
      case 'w':
      case 'W': add_class("word", letter == 'W'); return {};
      case 'p':
      case 'P': skip_property(); [[fallthrough]];
      case 'h':
      case 'H':
      case 'v':
      case 'V':
        listed_.add_range({0}, utf8_ ? kGreatestWide : Character{0xFF});
        exact_ = false;
        return {};
      default:
        if (ascii::is_letter(letter) || (letter >= '0' && letter <= '9')) throw UnknownSyntax();
        return character;
    }
  }

  Character read_hexadecimal() {
    const bool braced = reader_.take("{");
    const std::string_view digits = reader_.rest().substr(0, braced ? std::string_view::npos : 2);
    std::uint32_t code = 0;
    const auto [end, error] =
        std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    reader_.skip(end - digits.data());
    if (error != std::errc() || (braced && !reader_.take("}"))) throw UnknownSyntax();
    return {code, utf8_ && code >= kFirstWide};
  }

  void skip_property() {
    const std::size_t last = reader_.sees("{") ? reader_.rest().find('}') : 0;
    if (last >= reader_.rest().size()) throw UnknownSyntax();
    reader_.skip(last + 1);
  }

  // As in grep 3.8, a class has no wide members, so its opposite has them all.
  void add_class(std::string_view name, bool opposite) {
    CharacterSet set = name == "word" ? word_characters(charset_) : CharacterSet();
    if (name != "word" && !set.add_class(name, charset_)) throw UnknownSyntax();
    if (opposite) set.negate(charset_);
    of_classes_ |= set.bytes();
    classes_take_wide_ = classes_take_wide_ || (opposite && utf8_);
  }

  void add_other_cases() {
    if (charset_ == Charset::kSingleByte && (listed_.bytes() >> kFirstWide).any()) {
      throw UnknownSyntax();
    }
    // PCRE2 has its own tables of case, which may be older or newer than the C library's.
    if (listed_.may_be_wide()) {
      listed_.add_range(kLeastWide, kGreatestWide);
      listed_.add_bytes(ByteSet().set('k').set('s'));
      exact_ = false;
    }
    CharacterSet letters;
    letters.add_bytes(listed_.bytes());
    letters.add_other_cases(Charset::kAscii);
    listed_.add_bytes(letters.bytes());
    if (utf8_ && listed_.bytes().test('k')) listed_.add(kKelvinSign);
    if (utf8_ && listed_.bytes().test('s')) listed_.add(kLongS);
  }

  SyntaxReader& reader_;
  bool ignore_case_;
  Charset charset_;
  bool utf8_;
  CharacterSet listed_;
  // Ignoring case does not apply to the members of classes.
  ByteSet of_classes_;
  bool classes_take_wide_ = false;
  bool exact_ = true;
};

}  // namespace

PerlCharacters read_perl_characters(SyntaxReader& reader, bool ignore_case, bool quoting) {
  return PerlCharacterReader(reader, ignore_case).read(quoting);
}

}  // namespace borderline::detail::regex
