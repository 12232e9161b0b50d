// How a filter lets a failure-function automaton skip, in any state.
//
// The automaton stands at `at` with `depth` bytes matched, so its alignment is at - depth. The
// filter names the next alignment that could succeed, and failure links lead there without reading
// any text. Since `at` never moves back, the classic linear bound is untouched.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "match/automaton.hpp"

namespace borderline::detail {

// `Machine` provides depth(), fall_back(), reset(), and next_candidate(alignment).
template <class Machine>
class FilteredScanner : public Scanner {
 public:
  void start(std::uint64_t offset) final {
    piece_offset_ = offset;
    piece_ = {};
    at_ = 0;
    machine().reset();
  }

  void feed(std::string_view piece, More more) final {
    piece_offset_ += piece_.size();
    piece_ = piece;
    more_ = more;
    at_ = 0;
    machine().forget_candidates();
  }

  void skip_to(std::uint64_t offset) final {
    shift_to(static_cast<std::ptrdiff_t>(offset - piece_offset_));
  }

  std::uint64_t earliest_pending_start() const final { return piece_offset_ + alignment(); }

 protected:
  void skip_to_candidate() {
    // An alignment in an earlier piece is out of the filter's sight.
    for (std::ptrdiff_t from = alignment(); from >= 0;) {
      const auto candidate = static_cast<std::ptrdiff_t>(machine().next_candidate(from));
      shift_to(candidate);
      from = alignment();
      if (from == candidate) return;
    }
  }

  Hit hit_ending_here(std::size_t length, std::uint32_t key) const {
    return {piece_offset_ + at_ - length, piece_offset_ + at_, key};
  }

  std::string_view piece_;
  std::uint64_t piece_offset_ = 0;
  std::size_t at_ = 0;
  More more_ = More::kNone;

 private:
  Machine& machine() { return static_cast<Machine&>(*this); }

  std::ptrdiff_t alignment() const {
    return static_cast<std::ptrdiff_t>(at_ - static_cast<const Machine&>(*this).depth());
  }

  void shift_to(std::ptrdiff_t least_alignment) {
    if (least_alignment >= static_cast<std::ptrdiff_t>(at_)) {
      at_ = static_cast<std::size_t>(least_alignment);
      machine().reset();
    }
    while (alignment() < least_alignment) machine().fall_back();
  }
};

}  // namespace borderline::detail
