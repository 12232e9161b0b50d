#include "regex/perl_parser.hpp"

#include <utility>
#include <vector>

#include "regex/perl_characters.hpp"
#include "regex/syntax_reader.hpp"

namespace borderline::detail::regex {
namespace {

Node unknown_condition() { return Node::asserting(Assertion::kUnknown); }

// The conditions stand on both sides, so that trimming takes nothing from what lies between.
Node at_most(Node node) {
  return Node::sequence({unknown_condition(), std::move(node), unknown_condition()});
}

class PerlParser {
 public:
  PerlParser(std::string_view expression, const MatchRules& rules)
      : reader_(expression, rules), ignore_case_(rules.ignore_case) {}

  Node read_all() {
    Node tree = read_choice();
    if (!reader_.at_end()) throw UnknownSyntax();
    return tree;
  }

 private:
  bool at_end_of_branch() const {
    return reader_.at_end() || (!quoting_ && (reader_.sees("|") || reader_.sees(")")));
  }

  Node read_choice() {
    std::vector<Node> branches;
    do {
      std::vector<Node> parts;
      for (skip_quote_marks(); !at_end_of_branch(); skip_quote_marks()) {
        const bool looks_behind = reader_.sees("(?<=");
        parts.push_back(read_repeats(read_atom(parts.empty()), looks_behind));
      }
      branches.push_back(Node::sequence(std::move(parts)));
    } while (reader_.take("|"));
    return Node::choice(std::move(branches));
  }

  // \Q and \E match nothing themselves, and may stand between an atom and its repeat.
  void skip_quote_marks() {
    while (reader_.sees("\\E") || (!quoting_ && reader_.sees("\\Q"))) {
      quoting_ = reader_.sees("\\Q");
      reader_.skip(2);
    }
  }

  Node read_repeats(Node atom, bool looks_behind) {
    skip_quote_marks();
    if (quoting_) return atom;
    std::size_t min = 0;
    std::size_t max = kUnbounded;
    if (reader_.take("+")) {
      min = 1;
    } else if (reader_.take("?")) {
      max = 1;
    } else if (!reader_.take("*") && !read_braces(min, max)) {
      return atom;
    }
    // A repeated look-behind would stand for its text more than once.
    if (looks_behind) throw UnknownSyntax();
    Node repeat = Node::repeat(std::move(atom), min, max);
    if (reader_.take("+")) return at_most(std::move(repeat));
    reader_.take("?");
    return repeat;
  }

  bool read_braces(std::size_t& min, std::size_t& max) {
    if (!reader_.sees("{")) return false;
    SyntaxReader ahead = reader_;
    ahead.skip(1);
    const std::optional<std::size_t> least = ahead.take_number();
    if (!least) return false;
    min = *least;
    max = ahead.take(",") ? ahead.take_number().value_or(kUnbounded) : min;
    if (!ahead.take("}")) return false;
    reader_ = ahead;
    return true;
  }

  // Releases of PCRE2 disagree on whether {,3} and { 3 } are counts.
  bool sees_possible_count() const {
    const std::string_view rest = reader_.rest();
    const std::size_t end = rest.find_first_not_of("0123456789, \t", 1);
    return rest.starts_with('{') && end != std::string_view::npos && end > 1 && rest[end] == '}';
  }

  Node read_atom(bool first_in_branch) {
    if (!quoting_) {
      if (reader_.sees("*") || reader_.sees("+") || reader_.sees("?") || sees_possible_count()) {
        throw UnknownSyntax();
      }
      if (reader_.take("(")) return read_group(first_in_branch);
      if (reader_.take("^") || reader_.take("\\A")) return Node::asserting(Assertion::kLineStart);
      if (reader_.take("$") || reader_.take("\\z")) return Node::asserting(Assertion::kLineEnd);
      if (reader_.take("\\Z")) {
        if (!lines_lack_newlines()) throw UnknownSyntax();
        return Node::asserting(Assertion::kLineEnd);
      }
      if (reader_.take("\\b")) return Node::asserting(Assertion::kWordEdge);
      if (reader_.take("\\B") || reader_.take("\\K")) {
        return unknown_condition();
      }
      if (take_back_reference()) return unknown_text(reader_.rules());
    }
    PerlCharacters read = read_perl_characters(reader_, ignore_case_, quoting_);
    Node node = reader_.node_for(std::move(read.set));
    return read.exact ? node : at_most(std::move(node));
  }

  // With more digits, it may be a character in octal.
  bool take_back_reference() {
    SyntaxReader ahead = reader_;
    if (!ahead.take("\\") || ahead.sees("0") || ahead.take_number().value_or(10) > 9) return false;
    reader_ = ahead;
    return true;
  }

  Node read_group(bool first_in_branch) {
    if (reader_.sees("*")) throw UnknownSyntax();
    if (!reader_.take("?") || reader_.take(":") || reader_.take("|")) return read_body();
    if (reader_.take(">")) return at_most(read_body());
    if (reader_.take("<=")) return look_around(read_body(), first_in_branch);
    if (reader_.take("=")) {
      Node body = read_body();
      return look_around(std::move(body), at_end_of_branch());
    }
    if (reader_.take("!") || reader_.take("<!")) return look_around(read_body(), false);
    if (reader_.take("<") || reader_.take("P<")) {
      const std::size_t end_of_name = reader_.rest().find('>');
      if (reader_.sees("*") || end_of_name == std::string_view::npos) throw UnknownSyntax();
      reader_.skip(end_of_name + 1);
      return read_body();
    }
    return read_flags();
  }

  // At an end of the whole expression, the text that is looked at adjoins the match.
  Node look_around(Node body, bool at_end) const {
    return at_end && depth_ == 0 ? at_most(std::move(body)) : unknown_condition();
  }

  Node read_flags() {
    const bool ignored_before = ignore_case_;
    for (bool on = true; !reader_.take(")");) {
      if (reader_.take(":")) {
        Node body = read_body();
        ignore_case_ = ignored_before;
        return body;
      }
      if (reader_.take("-")) {
        on = false;
      } else if (reader_.take("i")) {
        ignore_case_ = on;
      } else if (!reader_.take("U") &&
                 !(lines_lack_newlines() && (reader_.take("s") || reader_.take("m")))) {
        throw UnknownSyntax();
      }
    }
    return {};
  }

  Node read_body() {
    if (++depth_ > kMaxNesting) throw UnknownSyntax();
    const bool ignored_before = ignore_case_;
    Node body = read_choice();
    if (!reader_.take(")")) throw UnknownSyntax();
    ignore_case_ = ignored_before;
    --depth_;
    return body;
  }

  bool lines_lack_newlines() const { return reader_.rules().terminator == '\n'; }

  SyntaxReader reader_;
  bool ignore_case_;
  bool quoting_ = false;
  std::size_t depth_ = 0;
};

}  // namespace

std::optional<Node> parse_perl(std::string_view expression, const MatchRules& rules) {
  try {
    return PerlParser(expression, rules).read_all();
  } catch (const UnknownSyntax&) {
    return {};
  }
}

}  // namespace borderline::detail::regex
