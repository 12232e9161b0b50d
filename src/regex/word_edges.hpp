// Rewrites a tree's assertions about words into what RE2 has.
#pragma once

#include <optional>

#include "regex/tree.hpp"

namespace borderline::detail::regex {

// The same with only \b and \B: before a letter, \< is \b. It is for texts of these bytes, in which
// words are ASCII. Nothing if the neighbours of some assertion leave it open.
std::optional<Node> with_plain_word_edges(Node tree, const ByteSet& in_text);

// A tree that matches more.
Node without_word_edges(Node tree);

}  // namespace borderline::detail::regex
