// The parts of PCRE2's syntax that match one character: literals, escapes, the dot and brackets.
#pragma once

#include <exception>

#include "regex/syntax_reader.hpp"

namespace borderline::detail::regex {

// Syntax that PCRE2 knows and we do not. The expression then goes without a filter.
class UnknownSyntax : public std::exception {};

struct PerlCharacters {
  CharacterSet set;
  bool exact = true;  // if not, the set may hold more than PCRE2 accepts
};

// `quoting` says that the reader is between \Q and \E. Throws UnknownSyntax.
PerlCharacters read_perl_characters(SyntaxReader& reader, bool ignore_case, bool quoting);

}  // namespace borderline::detail::regex
