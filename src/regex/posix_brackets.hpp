// POSIX bracket expressions, such as [^a-z[:digit:]].
#pragma once

#include "regex/syntax_reader.hpp"

namespace borderline::detail::regex {

// Reads from just after the opening bracket to just after the closing one. Throws BadExpression.
CharacterSet read_posix_brackets(SyntaxReader& reader);

}  // namespace borderline::detail::regex
