// An automaton finds matches by their ends, but they are reported by their beginnings: either the
// leftmost and longest that do not overlap, or all of them. A match is held back until the
// automaton's horizon has passed it, since nothing further left can come after that.
#pragma once

#include <algorithm>
#include <deque>
#include <tuple>

#include "match/automaton.hpp"

namespace borderline::detail {

class MatchPicker {
 public:
  explicit MatchPicker(bool overlap) : overlap_(overlap) {}

  void clear() { held_.clear(); }

  // Uses up the piece that `hits`, a Scanner or the like, was fed. `report` returns false to stop,
  // and then so does this.
  template <class Hits, class Report>
  bool drain(Hits& hits, const Report& report) {
    for (Hit hit; hits.next(hit);) {
      while (!hold(hit) && hits.next_suffix_match(hit)) continue;
      if (!release_passed(hits, report)) return false;
    }
    return release_passed(hits, report);
  }

  // For when no match under way can be completed.
  template <class Report>
  bool flush(const Report& report) {
    while (!held_.empty()) {
      if (!report(take_first())) return false;
    }
    return true;
  }

 private:
  static bool later(const Hit& one, const Hit& other) {
    return std::tie(one.begin, one.end) > std::tie(other.begin, other.end);
  }

  // Returns whether the shorter matches with the same end no longer matter.
  bool hold(const Hit& hit) {
    if (overlap_) {
      held_.push_back(hit);
      std::ranges::push_heap(held_, later);
      return false;
    }
    const auto rival = std::ranges::upper_bound(held_, hit.begin, {}, &Hit::end);
    if (rival != held_.end() && rival->begin < hit.begin) return false;
    held_.erase(rival, held_.end());
    held_.push_back(hit);
    return true;
  }

  Hit take_first() {
    const Hit first = held_.front();
    if (overlap_) {
      std::ranges::pop_heap(held_, later);
      held_.pop_back();
    } else {
      held_.pop_front();
    }
    return first;
  }

  template <class Hits, class Report>
  bool release_passed(Hits& hits, const Report& report) {
    while (!held_.empty() && held_.front().begin < hits.earliest_pending_start()) {
      const Hit first = take_first();
      if (!overlap_) hits.skip_to(first.end);
      if (!report(first)) return false;
    }
    return true;
  }

  bool overlap_;
  std::deque<Hit> held_;  // a heap if they may overlap, and otherwise in order
};

}  // namespace borderline::detail
