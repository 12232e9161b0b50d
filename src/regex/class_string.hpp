// A string with a class of bytes at each place, such as [0-9]\.[0-9].
#pragma once

#include <string>
#include <vector>

#include "regex/character_set.hpp"

namespace borderline::detail::regex {

struct ClassString {
  // An anchor or a word edge is the byte on that side of the match, which may be a terminator.
  std::vector<ByteSet> classes;
  // Whether a line is sure to match if it holds the string. Classes promise that only for ASCII.
  bool sufficient = true;
  // Whether the first class is for the byte before the match.
  bool looks_behind = false;

  bool operator==(const ClassString&) const = default;
};

// A guess at the share of a text's bytes that are in the class, and of its places where the string
// starts. They serve until some text has been seen.
double likelihood(const ByteSet& bytes);
double likelihood(const ClassString& string);

// In the syntax of an extended expression.
std::string describe(const ClassString& string);

}  // namespace borderline::detail::regex
