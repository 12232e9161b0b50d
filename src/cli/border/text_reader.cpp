// Reads integers as people paste and export them.
//
// One character at a time, the text is cut into tokens, and words are let through only as a header
// line or as a name before the first number. Once an array is under way, runs of plain numerals
// bypass all that. Where a reading would be a guess, the reader stops and says why.
#include <strings.h>

#include <algorithm>
#include <array>
#include <utility>

#include "cli/border/integer_reader.hpp"
#include "cli/border/numerals.hpp"
#include "support/byte_stream.hpp"
#include "support/terminal.hpp"
#include "support/utf8.hpp"

namespace borderline::detail::border {
namespace {

constexpr std::size_t kLongestToken = 4096;  // bounds the memory that a stray file can take
constexpr std::size_t kLongestQuoted = 40;   // keeps a message on one line
constexpr char32_t kMinusSign = U'\u2212';
constexpr char32_t kNotUtf8 = U'\uFFFD';
constexpr std::string_view kPlainGaps = " \t,;\"'";
// Brackets; DOS's end mark; the spaces, quotes and commas of web pages and word processors.
constexpr std::u32string_view kOtherGaps =
    U"[](){}\v\f\x1A\uFEFF\u00A0\u2009\u200B\u202F\u3000\u2018\u2019\u201C\u201D\uFF0C";
// What programs write for a missing value. None may pass for a header or a comment.
constexpr std::array<std::string_view, 14> kMissingValues{
    "nan",  "inf",   "infinity", "na",     "n/a",    "null",    "none",
    "#n/a", "#num!", "#ref!",    "#name?", "#null!", "#div/0!", "#value!"};
// What follows the 1 of a thousand that is written in groups.
constexpr std::array<std::string_view, 5> kThousandEndings{",000", "'000", "\u2019000", "\u00A0000",
                                                           "\u202F000"};
constexpr std::string_view kGrouped =
    "looks like part of a number with a thousands separator; write it without";

// The signs, symbols and digits beyond ASCII with which a number may start: Latin-1's, Arabic,
// Persian, Devanagari, Bengali, Thai, dashes and superscripts, mathematical, and full-width.
constexpr std::pair<char32_t, char32_t> kNotLetters[] = {
    {0xA1, 0xB4},   {0xB6, 0xBF},   {0x660, 0x669},   {0x6F0, 0x6F9},   {0x966, 0x96F},
    {0x9E6, 0x9EF}, {0xE50, 0xE59}, {0x2000, 0x20CF}, {0x2150, 0x2BFF}, {0xFF01, 0xFF20}};

// A first line that passes for a name is skipped, so a number in an odd spelling must not.
bool can_start_name(char32_t code) {
  if (code < 0x80) return code == '_' || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
  return std::ranges::none_of(
      kNotLetters, [code](auto range) { return range.first <= code && code <= range.second; });
}

struct Token {
  std::string text;
  Place place;

  bool is_name() const {
    const utf8::Character first = utf8::first_character(text);
    return first.size == 0 || can_start_name(first.code);  // a header may be in any encoding
  }

  bool is_missing_value() const {
    return std::ranges::any_of(kMissingValues, [&](std::string_view name) {
      return name.size() == text.size() && strncasecmp(name.data(), text.data(), name.size()) == 0;
    });
  }

  [[noreturn]] void refuse(std::string_view reason) const {
    const std::string_view start = std::string_view(text).substr(0, kLongestQuoted);
    throw InputError(describe(place) + ": '" + harmless(start) +
                     (start.size() < text.size() ? "...' " : "' ") + std::string(reason));
  }
};

// What is known of the line being read.
struct Line {
  enum class Rest { kTokens, kCommentStart, kIgnored };

  Rest rest = Rest::kTokens;
  std::optional<Token> word;  // the first of those that no '=' has yet made a name
  std::size_t fields = 1;
  bool after_opening_bracket = false;
};

class TextReader final : public IntegerReader {
 public:
  TextReader(IntegerSink& sink, bool each_line) : sink_(sink), each_line_(each_line) {
    for (const char gap : kPlainGaps) gaps_[gap] = true;
    gaps_['\n'] = !each_line;
  }

  bool feed(std::string_view bytes) override {
    while (!bytes.empty() && !is_done()) {
      const std::size_t plain = is_between_plain_values() ? take_plain_run(bytes) : 0;
      if (plain == 0) take_byte(bytes[0]);
      bytes.remove_prefix(std::max<std::size_t>(plain, 1));
    }
    return !is_done();
  }

  void finish() override {
    release_held();
    if (!character_.empty()) take_gathered();
    end_line();
    if (header_ && !any_array_) header_->refuse("is not an integer, and no numbers follow it");
    if (!each_line_ && !dropped_) sink_.end_array();
  }

  Place place_of(std::size_t index) const override {
    if (run_.empty()) return token_.place;
    std::size_t start = run_.find_first_of(kNumeralBytes);
    for (; index > 0; --index) {
      start = run_.find_first_of(kNumeralBytes, run_.find_first_not_of(kNumeralBytes, start));
    }
    const std::string_view before = run_.substr(0, start);
    return place_after(before, std::count(before.begin(), before.end(), '\n'));
  }

  std::string digits_of(std::size_t index) const override {
    return run_.empty() ? numeral_.digits : std::to_string(values_[index]);
  }

 private:
  static constexpr std::string_view kNumeralBytes = "0123456789-";

  bool is_done() const { return dropped_ && !each_line_; }

  bool is_between_plain_values() const {
    return token_.text.empty() && entries_ > columns_ && line_.rest == Line::Rest::kTokens &&
           character_.empty() && !after_return_ && last_value_ != kBeforeThousand;
  }

  Place place_after(std::string_view ascii, std::size_t newlines) const {
    if (newlines == 0) return {place_.line, place_.column + ascii.size()};
    return {place_.line + newlines, ascii.size() - ascii.rfind('\n')};
  }

  std::size_t take_plain_run(std::string_view bytes) {
    const PlainRun run = read_plain_run(bytes, gaps_, values_);
    run_ = bytes.substr(0, run.bytes);
    if (run.values > 0) hand_over(std::span(values_).first(run.values));
    place_ = place_after(std::exchange(run_, {}), run.newlines);
    return run.bytes;
  }

  void hand_over(std::span<const std::int64_t> values) {
    entries_ += values.size();
    last_value_ = values.back();
    any_array_ = true;
    dropped_ = !sink_.take(values, *this);
    if (dropped_) line_.rest = Line::Rest::kIgnored;
  }

  // The 1 of "1,000" must not be judged as a value, so it waits while the rest may be coming.
  void take_byte(char byte) {
    if (last_value_ != kBeforeThousand || token_.text != "1") return gather(byte);
    held_ += byte;
    for (const std::string_view ending : kThousandEndings) {
      if (ending == held_) token_.refuse(kGrouped);
      if (ending.starts_with(held_)) return;
    }
    release_held();
  }

  void release_held() {
    for (const char byte : std::exchange(held_, {})) gather(byte);
  }

  void gather(char byte) {
    if (!character_.empty() && !utf8::is_continuation(byte)) take_gathered();
    character_ += byte;
    if (character_.size() >= utf8::announced_size(character_[0])) take_gathered();
  }

  void take_gathered() {
    const utf8::Character character = utf8::first_character(character_);
    const char32_t code = character.size > 0 ? character.code : kNotUtf8;
    const bool after_return = std::exchange(after_return_, code == '\r');
    if (code == '\r' || (code == '\n' && !after_return)) {
      end_line();
      place_ = {place_.line + 1, 1};
    } else if (code != '\n') {
      if (line_.rest != Line::Rest::kIgnored) take_character(code);
      if (code != U'\uFEFF') ++place_.column;
    }
    character_.clear();
  }

  void take_character(char32_t code) {
    const bool may_be_name = entries_ == 0 && !token_.text.empty() && token_.is_name();
    if (may_be_name && (code == '[' || code == ']')) return extend_token(code);  // pi[11] =
    const bool ends_name = may_be_name
                               ? code == '=' || code == ':' || code == '('
                               : line_.word && token_.text.empty() && (code == '=' || code == ':');
    if (ends_name) {
      token_.text.clear();
      line_.word.reset();
    } else if (code == '#' && line_.rest == Line::Rest::kTokens) {
      end_token();
      if (dropped_) return;
      line_.rest = Line::Rest::kCommentStart;
      extend_token(code);
    } else if (code < 0x80 && gaps_[code]) {
      end_token();
      if (code == ',' || code == ';' || code == '\t') ++line_.fields;
    } else if (kOtherGaps.find(code) != std::u32string_view::npos) {
      end_token();
      note_empty_brackets(code);
    } else {
      extend_token(code);
    }
  }

  void note_empty_brackets(char32_t code) {
    const bool closes = code == ']' || code == ')' || code == '}';
    if (closes && line_.after_opening_bracket && !line_.word && line_.rest == Line::Rest::kTokens) {
      empty_array_ = any_array_ = true;
    }
    line_.after_opening_bracket = code == '[' || code == '(' || code == '{';
  }

  void extend_token(char32_t code) {
    if (token_.text.empty()) token_.place = place_;
    token_.text += code == kMinusSign ? "-" : character_;
    line_.after_opening_bracket = false;
    if (code < ' ' && line_.rest == Line::Rest::kTokens) {
      token_.refuse("is not text; name the input's form with --binary or --encoding");
    }
    if (token_.text.size() < kLongestToken) return;
    // So many digits are too large whatever follows, and need not be read to their end.
    const std::optional<Numeral> start = parse_numeral(token_.text);
    const bool too_large = start && start->is_integer && start->digits.empty();
    if (!too_large && line_.rest == Line::Rest::kTokens) token_.refuse("is too long for a number");
    end_token();
  }

  void end_token() {
    if (token_.text.empty()) return;
    if (token_.is_missing_value()) token_.refuse("is not an integer: a value is missing");
    if (line_.rest == Line::Rest::kCommentStart) {
      line_.rest = Line::Rest::kIgnored;
    } else if (std::optional<Numeral> numeral = parse_numeral(token_.text)) {
      take_numeral(std::move(*numeral));
    } else if (!line_.word) {
      if (entries_ > 0 || !token_.is_name()) token_.refuse("is not an integer");
      line_.word = token_;
    }
    token_.text.clear();
  }

  void take_numeral(Numeral numeral) {
    if (line_.word) {
      line_.word->refuse("is not an integer; put '=' after a name, or '#' before a title");
    }
    if (!numeral.is_integer) token_.refuse("is not an integer");
    if (entries_ == 0) first_ = token_;
    if (is_group_of_thousands()) token_.refuse(kGrouped);
    if (columns_ > 1 && entries_ == columns_ && row_ == first_.place.line && row_ != place_.line) {
      token_.refuse("starts a second row of " + std::to_string(columns_) +
                    " columns; keep one column, or give --each-line if each row is an array");
    }
    row_ = place_.line;
    numeral_ = std::move(numeral);
    hand_over(std::span(&numeral_.value, 1));
  }

  // "1.000" after 999, or the end of "1,000", unless the array's first number is written so too.
  bool is_group_of_thousands() const {
    const std::string& text = token_.text;
    if (text == "1.000") return last_value_ == kBeforeThousand && !first_.text.ends_with(".000");
    return text.size() == 3 && text[0] == '0' && text.find_first_not_of(kNumeralBytes) > 2 &&
           first_.text.size() < 3;
  }

  void end_line() {
    end_token();
    if (line_.word) {
      if (header_ || any_array_) {
        line_.word->refuse("is not an integer; put '#' before any text but one header line");
      }
      header_ = line_.word;
      if (!each_line_) columns_ = line_.fields;
    }
    line_ = {};
    if (!each_line_) return;
    if (!dropped_ && (entries_ > 0 || empty_array_)) sink_.end_array();
    entries_ = 0;
    empty_array_ = dropped_ = false;
  }

  IntegerSink& sink_;
  const bool each_line_;
  GapSet gaps_{};

  Place place_{1, 1};      // of the next character
  std::string character_;  // the bytes of it that have arrived
  std::string held_;       // bytes that may yet be one of kThousandEndings
  bool after_return_ = false;
  Token token_;
  Line line_;

  std::optional<Token> header_;
  std::size_t columns_ = 0;  // that the header names
  bool any_array_ = false;

  std::size_t entries_ = 0;  // of this array
  Token first_;
  std::int64_t last_value_ = 0;
  std::uint64_t row_ = 0;  // the line of the last numeral outside a plain run
  bool empty_array_ = false;
  bool dropped_ = false;

  // What the sink is being given: a plain run, or else one numeral.
  std::string_view run_;
  std::array<std::int64_t, kBatchValues> values_{};
  Numeral numeral_;
};

}  // namespace

std::unique_ptr<IntegerReader> make_text_reader(IntegerSink& sink, bool each_line) {
  return std::make_unique<TextReader>(sink, each_line);
}

}  // namespace borderline::detail::border
