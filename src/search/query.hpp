// What to look for, and how much of it to report.
#pragma once

#include <cstdint>

#include "search/pattern_set.hpp"

namespace borderline::detail {

inline constexpr std::uint64_t kUnlimited = UINT64_MAX;

// Small enough for a block to stay in the second-level cache between reading and scanning, and
// large enough for the system call and the locks not to count.
inline constexpr std::size_t kBlockBytes = 256 << 10;

struct Query {
  // What a NUL in the head of an input does.
  enum class Binary {
    kText,   // nothing
    kSplit,  // every NUL ends a line, as in grep
    kStop,   // the same, and the first selected line ends the search unreported
    kSkip,   // nothing is selected
  };

  const PatternSet* wanted = nullptr;
  const PatternSet* unwanted = nullptr;  // a line that holds one does not match
  std::size_t needed = 1;                // how many different wanted patterns make a match
  bool invert = false;
  char terminator = '\n';
  Binary binary = Binary::kText;

  bool reports = true;    // otherwise the sink hears only the count
  bool numbered = false;  // otherwise line numbers mean nothing
  std::uint64_t max_count = kUnlimited;
  std::uint64_t before = 0;
  std::uint64_t after = 0;
  bool overlap = false;

  std::size_t block_bytes = kBlockBytes;

  bool searches_bytes() const { return !wanted->rules().terminator; }
  bool has_context() const { return reports && (before > 0 || after > 0); }
  bool counts_lines() const { return numbered || invert || has_context(); }
};

struct Position {
  std::uint64_t offset = 0;
  std::uint64_t line = 0;  // the terminators before it
};

}  // namespace borderline::detail
