// The few strings with which every match of a tree begins: ab?c+ begins with ac or abc.
#pragma once

#include <span>
#include <vector>

#include "match/match_rules.hpp"
#include "regex/class_string.hpp"
#include "regex/tree.hpp"

namespace borderline::detail::regex {

enum class StringKind {
  kLiteral,       // one byte in each class, to be compared under the rules' case
  kClasses,       // any classes. A UTF-8 character of unknown length ends the string
  kAsciiClasses,  // as kClasses, but only for the matches that are all ASCII
};

// The class prefilter has one bit for each string, and a table for each place in it.
inline constexpr std::size_t kMaxClassStrings = 32;
inline constexpr std::size_t kMaxClassStringLength = 32;

struct PrefixOptions {
  StringKind kind;
  MatchRules rules;
  std::size_t max_strings = kMaxClassStrings;
};

// For a match of `first` and then `rest`, which have no groups. A string is sufficient if it is
// such a match itself. One of the strings is empty if nothing is known.
std::vector<ClassString> prefixes(const Node& first, std::span<const Node> rest,
                                  const PrefixOptions& options);

}  // namespace borderline::detail::regex
