// How the fuzzers for regular expressions read their input: a byte of options, a line with the
// expression, and then the text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "regex/expression_set.hpp"

namespace borderline::detail::regex {

struct ExpressionInput {
  // `size` is not 0.
  ExpressionInput(const std::uint8_t* data, std::size_t size) {
    unsigned options = data[0];
    const auto take = [&](unsigned choices) {
      const unsigned choice = options % choices;
      options /= choices;
      return choice;
    };
    dialect = static_cast<Dialect>(take(3));
    rules = {.extent = static_cast<MatchRules::Extent>(take(3)),
             .ignore_case = take(2) == 1,
             .charset = take(2) == 1 ? Charset::kUtf8 : Charset::kAscii,
             .terminator = take(3) == 2 ? '\0' : '\n',
             .windows_text = take(2) == 0};
    const std::string_view rest(reinterpret_cast<const char*>(data) + 1, size - 1);
    expression = rest.substr(0, rest.find('\n'));
    // An expression often matches its own text, or nearly.
    text = std::string(rest) + *rules.terminator;
  }

  void require(bool condition, const std::string& fault) const {
    if (condition) return;
    std::fprintf(stderr, "wrong: %s: %s\n", std::string(expression).c_str(), fault.c_str());
    std::abort();
  }

  Dialect dialect;
  MatchRules rules;
  std::string_view expression;
  std::string text;
};

}  // namespace borderline::detail::regex
