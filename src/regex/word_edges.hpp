// Rewrites a tree's assertions about words into what RE2 has.
#pragma once

#include <optional>

#include "regex/tree.hpp"

namespace borderline::detail::regex {

// The same for ASCII text, with only \b and \B: before a letter, \< is \b. Nothing if the
// neighbours of some assertion leave it open.
std::optional<Node> with_plain_word_edges(Node tree);

// A tree that matches more.
Node without_word_edges(Node tree);

}  // namespace borderline::detail::regex
