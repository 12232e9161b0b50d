// An automaton finds matches by their ends, but they are reported by their beginnings: either the
// leftmost and longest that do not overlap, or all of them. A match is held back until the
// scanner's earliest pending start has passed it, since nothing further left can come after that.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory_resource>
#include <tuple>
#include <vector>

#include "match/automaton.hpp"
#include "match/step_count.hpp"

namespace borderline::detail {

class MatchPicker {
 public:
  // A picker takes no memory until it has to hold a match.
  explicit MatchPicker(bool overlap,
                       std::pmr::memory_resource* memory = std::pmr::new_delete_resource())
      : overlap_(overlap), held_(memory) {}

  void clear() {
    held_.clear();
    released_ = 0;
  }

  // Uses up the piece that `hits`, a Scanner or the like, was fed. `report` returns false to stop,
  // and then so does this.
  template <class Hits, class Report>
  bool drain(Hits& hits, const Report& report) {
    for (Hit hit; hits.next(hit);) {
      if (!overlap_ && held_.empty() && hit.begin < hits.earliest_pending_start()) {
        hits.skip_to(hit.end);
        if (!report(hit)) return false;
        continue;
      }
      while (!hold(hit) && hits.next_suffix_match(hit)) continue;
      if (!release_passed(hits, report)) return false;
    }
    return release_passed(hits, report);
  }

  // Reports the matches still held. Call it when no match under way can be completed.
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
    count_steps();
    if (overlap_) {
      held_.push_back(hit);
      std::ranges::push_heap(held_, later);
      return false;
    }
    if (!held_.empty() && hit.begin < held_.back().end) {
      const auto rival = std::ranges::upper_bound(held_.begin() + released_, held_.end(), hit.begin,
                                                  {}, &Hit::end);
      if (rival->begin < hit.begin) return false;
      held_.erase(rival, held_.end());
    }
    held_.push_back(hit);
    return true;
  }

  Hit take_first() {
    const Hit first = held_[released_];
    if (overlap_) {
      std::ranges::pop_heap(held_, later);
      held_.pop_back();
    } else if (2 * ++released_ >= held_.size()) {  // so no more matches move than were released
      count_steps(held_.size() - released_);
      held_.erase(held_.begin(), held_.begin() + released_);
      released_ = 0;
    }
    return first;
  }

  template <class Hits, class Report>
  bool release_passed(Hits& hits, const Report& report) {
    while (!held_.empty() && held_[released_].begin < hits.earliest_pending_start()) {
      const Hit first = take_first();
      if (!overlap_) hits.skip_to(first.end);
      if (!report(first)) return false;
    }
    return true;
  }

  bool overlap_;
  std::pmr::vector<Hit> held_;  // a heap if matches may overlap, and otherwise in order
  std::size_t released_ = 0;    // how many at the front of held_ were reported already
};

}  // namespace borderline::detail
