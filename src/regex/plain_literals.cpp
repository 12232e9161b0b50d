// Telling literals and expressions apart.
#include <algorithm>
#include <array>
#include <utility>

#include "regex/expression.hpp"
#include "regex/expression_set.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

std::optional<std::string> literal_of(const regex::Node& tree, Charset charset) {
  std::string literal;
  for (const regex::Node& part : regex::parts_of(tree)) {
    if (part.kind != regex::Node::Kind::kCharacter) return {};
    const std::optional<std::vector<char32_t>> wide = part.set.few_wide_members();
    if (!wide || wide->size() + part.set.bytes().count() != 1) return {};
    if (charset == Charset::kUtf8 && regex::has_high_byte(part)) return {};
    literal += wide->empty() ? std::string{static_cast<char>(regex::first_byte(part.set.bytes()))}
                             : utf8::encode(wide->front());
  }
  return literal;
}

std::optional<std::string> literal_of(std::string_view text, Dialect dialect, MatchRules rules) {
  // A long list of words needs no parsing.
  const std::string_view special = dialect == Dialect::kBasic ? "\\.[*^$" : "\\.[*^$(){+?|";
  if (text.find_first_of(special) == std::string_view::npos &&
      (rules.charset != Charset::kUtf8 || utf8::is_valid(text))) {
    return std::string(text);
  }
  rules.ignore_case = false;
  rules.extent = MatchRules::Extent::kAnywhere;
  std::vector<std::string> warnings;
  const regex::Expression expression(text, dialect, rules, warnings);
  return warnings.empty() ? literal_of(expression.tree(), rules.charset) : std::nullopt;
}

}  // namespace

std::optional<std::vector<std::string>> as_literals(std::span<const std::string_view> expressions,
                                                    Dialect dialect, const MatchRules& rules) {
  // PCRE2 has its own ideas of case and of words.
  if (dialect == Dialect::kPerl &&
      (rules.ignore_case || rules.extent == MatchRules::Extent::kWord)) {
    return {};
  }
  std::vector<std::string> literals;
  literals.reserve(expressions.size());
  for (const std::string_view expression : expressions) {
    std::optional<std::string> literal = literal_of(expression, dialect, rules);
    if (!literal) return {};
    literals.push_back(std::move(*literal));
  }
  return literals;
}

bool looks_like_expression(std::string_view literal) {
  // A dot or a pair of brackets alone is too common in plain text.
  constexpr std::array<std::string_view, 21> kSigns{
      "|",   ".*",   ".+",   "]*",   "]+",  "]?",  "]{",  ")*",  ")+",  ")?", "[^",
      "[[:", "0-9]", "a-z]", "A-Z]", "\\.", "\\b", "\\d", "\\s", "\\w", "\\<"};
  return (literal.size() > 1 && (literal.starts_with('^') || literal.ends_with('$'))) ||
         std::ranges::any_of(kSigns, [&](std::string_view sign) {
           return literal.size() > sign.size() && literal.find(sign) != std::string_view::npos;
         });
}

}  // namespace borderline::detail
