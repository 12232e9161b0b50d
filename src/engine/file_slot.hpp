// What the search of an input may ask of whoever schedules it.
#pragma once

#include "search/search.hpp"

namespace borderline::detail {

// An input's place among those that are searched side by side. By default it is alone.
class FileSlot {
 public:
  virtual ~FileSlot() = default;

  // Whether the input may use all the threads, since no other is being searched.
  virtual bool is_alone() const { return true; }
  // Whether the input may stay open beside many others, so that its decoder has to be small.
  virtual bool shares_memory() const { return false; }
  // The input will take a while, so others could be started meanwhile.
  virtual void start_workers() {}
  // After each block. Throws if the results are no longer wanted.
  virtual Search::Flow on_block() { return Search::Flow::kGoOn; }
};

}  // namespace borderline::detail
