#include "regex/posix_parser.hpp"

#include <algorithm>
#include <bitset>
#include <optional>
#include <utility>

#include "match/ascii.hpp"
#include "regex/posix_brackets.hpp"
#include "regex/syntax_reader.hpp"

namespace borderline::detail::regex {
namespace {

// The two dialects differ mostly in which operators take a backslash.
struct Operators {
  std::string_view open, close, bar, plus, question, open_brace, close_brace;
};
constexpr Operators kBasicOperators{"\\(", "\\)", "\\|", "\\+", "\\?", "\\{", "\\}"};
constexpr Operators kExtendedOperators{"(", ")", "|", "+", "?", "{", "}"};

constexpr std::size_t kMaxCount = 32767;  // grep's RE_DUP_MAX

class PosixParser {
 public:
  PosixParser(std::string_view expression, Dialect dialect, const MatchRules& rules,
              std::vector<std::string>& warnings)
      : reader_(expression, rules),
        basic_(dialect == Dialect::kBasic),
        operators_(basic_ ? kBasicOperators : kExtendedOperators),
        warnings_(warnings) {}

  Node read_choice() {
    // A back-reference cannot refer to a group in another branch.
    const Groups closed_before = closed_;
    Groups closed_in_any;
    std::vector<Node> branches;
    do {
      closed_ = closed_before;
      branches.push_back(read_branch());
      closed_in_any |= closed_;
    } while (reader_.take(operators_.bar));
    closed_ = closed_in_any;
    return Node::choice(std::move(branches));
  }

 private:
  using Groups = std::bitset<10>;
  struct Counts {
    std::size_t min;
    std::size_t max;
  };

  bool at_end_of_branch() const {
    return reader_.at_end() || reader_.sees(operators_.bar) ||
           (depth_ > 0 && reader_.sees(operators_.close));
  }

  Node read_branch() {
    std::vector<Node> parts;
    // After nothing but assertions, a repeat is a literal in a basic expression.
    bool at_start = true;
    std::size_t height = 0;
    while (!at_end_of_branch()) {
      const std::optional<Counts> counts =
          basic_ && at_start ? std::nullopt : read_counts(at_start);
      if (!counts) {
        const std::size_t tallest_before = std::exchange(tallest_, 0);
        parts.push_back(read_atom(parts.empty()));
        height = std::exchange(tallest_, tallest_before);
        at_start = at_start && parts.back().kind == Node::Kind::kAssertion;
      } else if (!parts.empty()) {
        parts.back() = Node::repeat(std::move(parts.back()), counts->min, counts->max);
      }
      tallest_ = std::max(tallest_, ++height);
      check_nesting(tallest_);
    }
    return Node::sequence(std::move(parts));
  }

  std::optional<Counts> read_counts(bool at_start) {
    const std::string_view before = reader_.rest();
    const std::optional<Counts> counts = reader_.take("*")               ? Counts{0, kUnbounded}
                                         : reader_.take(operators_.plus) ? Counts{1, kUnbounded}
                                         : reader_.take(operators_.question)
                                             ? Counts{0, 1}
                                             : read_braces(at_start);
    if (counts && at_start) {
      warn(std::string(before.substr(0, before.size() - reader_.rest().size())) +
           " at start of expression");
    }
    return counts;
  }

  // In an extended expression, a brace is a literal unless it starts something like a count.
  std::optional<Counts> read_braces(bool at_start) {
    if (!reader_.sees(operators_.open_brace)) return {};
    SyntaxReader ahead = reader_;
    ahead.skip(operators_.open_brace.size());
    const std::optional<std::size_t> min = ahead.take_number();
    const bool has_comma = ahead.take(",");
    const Counts counts{min.value_or(0),
                        has_comma ? ahead.take_number().value_or(kUnbounded) : min.value_or(0)};
    const bool closed = ahead.take(operators_.close_brace);
    if (!closed || (!min && !has_comma) || counts.min > counts.max) {
      if (!basic_ && (at_start || !(closed || ahead.sees(",")))) return {};
      reader_.fail(!closed && ahead.at_end() ? "unmatched \\{" : "invalid count between { and }");
    }
    if ((counts.max == kUnbounded ? counts.min : counts.max) > kMaxCount) {
      reader_.fail("too big: a count may be at most " + std::to_string(kMaxCount));
    }
    reader_ = ahead;
    return counts;
  }

  Node read_atom(bool first_in_branch) {
    if (reader_.take(operators_.open)) return read_group();
    if (basic_ && reader_.sees(operators_.close)) reader_.fail("unmatched \\)");
    if (reader_.take("[")) return reader_.node_for(read_posix_brackets(reader_));
    if (reader_.take(".")) return Node::character(any_character(reader_.rules()));
    if ((!basic_ || first_in_branch) && reader_.take("^")) {
      return Node::asserting(Assertion::kLineStart);
    }
    if (reader_.take("$")) {
      return !basic_ || at_end_of_branch() ? Node::asserting(Assertion::kLineEnd) : literal({'$'});
    }
    return reader_.take("\\") ? read_escape() : literal(reader_.take_character());
  }

  Node read_group() {
    const std::size_t number = ++groups_;
    check_nesting(++depth_);
    Node body = read_choice();
    --depth_;
    if (!reader_.take(operators_.close)) reader_.fail("unmatched " + std::string(operators_.open));
    if (number < closed_.size()) closed_.set(number);
    return Node::group(std::move(body), number);
  }

  Node read_escape() {
    if (reader_.at_end()) reader_.fail("trailing backslash");
    const Charset charset = reader_.rules().charset;
    const Character escaped = reader_.take_character();
    const char32_t code = escaped.code;
    switch (code) {
      case '`': return Node::asserting(Assertion::kLineStart);
      case '\'': return Node::asserting(Assertion::kLineEnd);
      case '<': return Node::asserting(Assertion::kWordStart);
      case '>': return Node::asserting(Assertion::kWordEnd);
      case 'b': return Node::asserting(Assertion::kWordEdge);
      case 'B': return Node::asserting(Assertion::kNoWordEdge);
      case 'w':
      case 'W':
      case 's':
      case 'S': {
        CharacterSet set;
        if (code == 'w' || code == 'W') {
          set = word_characters(charset);
        } else {
          set.add_class("space", charset);
        }
        if (code == 'W' || code == 'S') set.negate(charset);
        return reader_.node_for(std::move(set));
      }
      default: break;
    }
    if (code >= '1' && code <= '9') {
      if (!closed_.test(code - '0')) reader_.fail("invalid back reference");
      return Node::back_reference(code - '0');
    }
    // Whoever writes \d or \t means something else than the letter. Escaped punctuation is
    // harmless.
    if (const auto letter = static_cast<char>(code); !escaped.wide && ascii::is_letter(letter)) {
      warn(std::string("stray \\ before ") + letter);
    }
    return literal(escaped);
  }

  Node literal(Character character) const {
    CharacterSet set;
    set.add(character);
    if (reader_.rules().ignore_case) set.add_other_cases(reader_.rules().charset);
    return reader_.node_for(std::move(set));
  }

  void check_nesting(std::size_t levels) const {
    if (levels > kMaxNesting) reader_.fail("too big: groups and repeats are nested too deeply");
  }

  void warn(const std::string& what) {
    std::string warning = what + " in " + quoted(reader_.expression());
    if (warnings_.empty() || warnings_.back() != warning) warnings_.push_back(std::move(warning));
  }

  SyntaxReader reader_;
  bool basic_;
  const Operators& operators_;
  std::vector<std::string>& warnings_;
  std::size_t groups_ = 0;
  Groups closed_;
  std::size_t depth_ = 0;    // of the groups that are open
  std::size_t tallest_ = 0;  // the most groups and repeats around one atom, inside the open group
};

}  // namespace

Node parse_posix(std::string_view expression, Dialect dialect, const MatchRules& rules,
                 std::vector<std::string>& warnings) {
  return PosixParser(expression, dialect, rules, warnings).read_choice();
}

}  // namespace borderline::detail::regex
