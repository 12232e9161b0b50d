#include "regex/word_edges.hpp"

#include <span>
#include <utility>

namespace borderline::detail::regex {
namespace {

// Whether the character beside an assertion is in a word, if the parts on that side decide it.
std::optional<bool> is_word(std::span<const Node> parts, End end, const ByteSet& in_text) {
  // Looking further would seldom help, and would be quadratic.
  constexpr std::size_t kMaxNeighbours = 8;
  const std::size_t count = std::min(parts.size(), kMaxNeighbours);
  const EndBytes beside =
      end_bytes(end == End::kFront ? parts.first(count) : parts.last(count), end);
  const ByteSet word = word_characters(Charset::kAscii).bytes();
  if (beside.may_be_empty) return {};
  if ((beside.bytes & word).none()) return false;
  if ((beside.bytes & ~word & in_text).none()) return true;
  return {};
}

std::optional<Assertion> plain_assertion(std::span<const Node> parts, std::size_t index,
                                         const ByteSet& in_text) {
  const Assertion assertion = parts[index].assertion;
  if (assertion == Assertion::kWordEdge || assertion == Assertion::kNoWordEdge) return assertion;
  const std::optional<bool> before = is_word(parts.first(index), End::kBack, in_text);
  const std::optional<bool> after = is_word(parts.subspan(index + 1), End::kFront, in_text);
  const bool starts = assertion == Assertion::kWordStart || assertion == Assertion::kNoWordBefore;
  const std::optional<bool> inside = starts ? after : before;
  if (inside == true) return Assertion::kWordEdge;
  const bool needs_word = assertion == Assertion::kWordStart || assertion == Assertion::kWordEnd;
  if (inside == false && !needs_word) return Assertion::kNoWordEdge;
  return {};
}

bool make_plain(std::span<Node> parts, bool in_sequence, const ByteSet& in_text) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Node& part = parts[i];
    if (part.asserts_about_words()) {
      const std::optional<Assertion> plain = in_sequence ? plain_assertion(parts, i, in_text)
                                                         : plain_assertion({&part, 1}, 0, in_text);
      if (!plain) return false;
      part.assertion = *plain;
    }
    if (!make_plain(part.children, part.kind == Node::Kind::kSequence, in_text)) return false;
  }
  return true;
}

}  // namespace

std::optional<Node> with_plain_word_edges(Node tree, const ByteSet& in_text) {
  if (!make_plain({&tree, 1}, false, in_text)) return {};
  return tree;
}

Node without_word_edges(Node tree) {
  if (tree.asserts_about_words()) return Node::asserting(Assertion::kUnknown);
  for (Node& child : tree.children) child = without_word_edges(std::move(child));
  return tree;
}

}  // namespace borderline::detail::regex
