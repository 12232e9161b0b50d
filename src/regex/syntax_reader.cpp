#include "regex/syntax_reader.hpp"

#include <algorithm>
#include <utility>

#include "regex/expression_set.hpp"
#include "support/utf8.hpp"

namespace borderline::detail::regex {

std::string quoted(std::string_view expression) {
  constexpr std::size_t kMaxQuoted = 200;
  if (expression.size() <= kMaxQuoted) return "'" + std::string(expression) + "'";
  std::string_view start = expression.substr(0, kMaxQuoted);
  start.remove_suffix(utf8::unfinished_size(start));
  return "'" + std::string(start) + "'...";
}

void reject(std::string_view expression, std::string_view fault) {
  throw BadExpression("bad expression " + quoted(expression) + ": " + std::string(fault));
}

CharacterSet any_character(const MatchRules& rules) {
  CharacterSet set;
  set.negate(rules.charset);
  set.remove(*rules.terminator);
  return set;
}

Node unknown_text(const MatchRules& rules) {
  return Node::sequence({Node::asserting(Assertion::kUnknown),
                         Node::repeat(Node::character(any_character(rules)), 0, kUnbounded)});
}

Character SyntaxReader::take_character() {
  const utf8::Character first = utf8::first_character(rest_);
  const bool wide = rules_.charset == Charset::kUtf8 && first.size > 1;
  const char32_t code = wide ? first.code : static_cast<unsigned char>(rest_.front());
  skip(wide ? first.size : 1);
  return {code, wide};
}

std::optional<std::size_t> SyntaxReader::take_number() {
  std::optional<std::size_t> number;
  for (; !at_end() && rest_.front() >= '0' && rest_.front() <= '9'; skip(1)) {
    number = std::min(plus(times(number.value_or(0), 10), rest_.front() - '0'), kUnbounded - 1);
  }
  return number;
}

Node SyntaxReader::node_for(CharacterSet set) const {
  set.remove(*rules_.terminator);
  return Node::character(std::move(set));
}

}  // namespace borderline::detail::regex
