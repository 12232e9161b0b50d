// What finds the candidate lines: a search for the strings of one factor.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "match/automaton.hpp"
#include "match/isa.hpp"
#include "regex/factors.hpp"

namespace borderline::detail::regex {

struct Candidate {
  std::size_t place;     // within the line, or at its terminator; a literal's last byte
  std::size_t earliest;  // none of the line's strings begins before this
  bool sufficient;       // the line is sure to match
};

// One thread's position in one text.
class Prefilter {
 public:
  virtual ~Prefilter() = default;

  virtual void scan(std::string_view text) = 0;
  // The first candidate from `from` on, which only grows. A string that looks behind is not
  // found at the start of the text.
  virtual std::optional<Candidate> next(std::size_t from) = 0;

  // Adapts to a sample of the text, which has at least kMinSampleBytes.
  virtual void fit(std::string_view /*sample*/) {}
  // The nanoseconds that a byte of text is expected to take, candidates aside.
  virtual double cost_per_byte() const = 0;
  // How many places have been examined in vain since the last call. fit() may spare them.
  virtual std::size_t take_misses() { return 0; }
};

inline constexpr std::size_t kMinSampleBytes = 10'000;

// A factor, prepared for all threads.
class FilterPlan {
 public:
  FilterPlan(Factor factor, const MatchRules& rules, Isa isa);

  const Factor& factor() const { return factor_; }
  // Whether its strings may take in a terminator, which a line on its own does not have.
  bool looks_beside_match() const;
  std::string describe() const;

  // The plan must outlive the prefilter.
  std::unique_ptr<Prefilter> make_prefilter() const;

 private:
  Factor factor_;
  char terminator_;
  Isa isa_;
  std::unique_ptr<Automaton> automaton_;  // for literals
};

}  // namespace borderline::detail::regex
