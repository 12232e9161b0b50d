// A list of patterns, and what it means for a line to hold one. Immutable, shared by all threads.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "match/compile.hpp"
#include "match/match_rules.hpp"

namespace borderline::detail {

class PatternSet {
 public:
  // The list must outlive the set.
  PatternSet(std::span<const std::string_view> patterns, const MatchRules& rules);

  const MatchRules& rules() const { return rules_; }
  const Automaton& automaton() const { return *automaton_; }
  std::size_t size() const { return patterns_.size(); }
  bool is_ascii() const;

  // The first empty pattern. The automaton knows nothing of it.
  std::optional<std::size_t> empty_pattern() const { return empty_pattern_; }

  // For each pattern, the first in the list that matches the same texts.
  std::vector<std::size_t> first_equals() const;

 private:
  std::span<const std::string_view> patterns_;
  MatchRules rules_;
  std::optional<std::size_t> empty_pattern_;
  std::unique_ptr<Automaton> automaton_;
};

}  // namespace borderline::detail
