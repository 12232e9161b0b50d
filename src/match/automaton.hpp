// What every matcher looks like from outside: an immutable automaton, shared by all threads, and
// a scanner that holds one position in one text.
//
// A text may change while it is scanned, as a mapped file can. The hits may then be wrong, but the
// scan ends, reads nothing outside the text, and leaves the automaton unharmed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

namespace borderline::detail {

struct Hit {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  std::uint32_t key = 0;  // tells patterns apart; see Automaton::index_of
};

struct LineCounts {
  std::size_t matching = 0;
  std::size_t all = 0;
};

// Whether another piece may come. If none does, partial matches at the end need no tracking.
enum class More : bool { kNone, kFollows };

class Scanner {
 public:
  virtual ~Scanner() = default;

  // Begins a new text, whose first byte has this offset.
  virtual void start(std::uint64_t offset) = 0;

  // Hands over the next piece, once next() has used up the one before. No copy is made.
  virtual void feed(std::string_view piece, More more) = 0;

  // Runs on to the next place where a pattern ends, and gives the longest that does.
  // Returns false at the end of the piece.
  virtual bool next(Hit& hit) = 0;

  // Steps to the next shorter pattern with the same end, if there is one.
  virtual bool next_suffix_match(Hit& hit) = 0;

  // Gives up every match that would begin before `offset`, which is not past the piece's end.
  virtual void skip_to(std::uint64_t offset) = 0;

  // No hit that is still to come begins before this.
  virtual std::uint64_t earliest_pending_start() const = 0;

  // The key of the pattern that equals `text`. Leaves the position alone.
  virtual std::optional<std::uint32_t> identify(std::string_view text) = 0;

  void scan(std::string_view whole_text, std::uint64_t offset = 0) {
    start(offset);
    feed(whole_text, More::kNone);
  }
};

class Automaton {
 public:
  virtual ~Automaton() = default;

  // The automaton must outlive the scanner.
  virtual std::unique_ptr<Scanner> scanner() const = 0;

  // Lends a scanner for one call. The automata of this folder keep it on the stack.
  virtual void with_scanner(const std::function<void(Scanner&)>& use) const { use(*scanner()); }

  // The most bytes of text that one hit can span.
  virtual std::size_t max_match_length() const = 0;

  // Where the pattern with this key first stands in the list.
  virtual std::size_t index_of(std::uint32_t key) const = 0;

  // Counts whole lines at a cost that does not depend on the number of hits, where that can be
  // done. No pattern may hold the terminator.
  virtual std::optional<LineCounts> count_lines(std::string_view /*lines*/,
                                                char /*terminator*/) const {
    return {};
  }

  // Counts the leftmost matches that do not overlap, without visiting each, where that can be done.
  virtual std::optional<std::size_t> count_matches(std::string_view /*text*/) const { return {}; }
};

}  // namespace borderline::detail
