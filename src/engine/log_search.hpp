// The search of one log, which can be left off and taken up again as the log grows.
#pragma once

#include "engine/input_search.hpp"
#include "follow/tracker.hpp"

namespace borderline::detail {

class LogSearch {
 public:
  LogSearch(SearchThread& thread, TrackedLog& tracked, InputInfo info);

  // Searches a slice of what is new, and takes the records that it selects off `quota`.
  // Returns whether there is more.
  bool advance(std::uint64_t& quota);

  // Nothing more will be written, so an unfinished last line is whole.
  void take_last_line(std::uint64_t& quota);

  // Prints what follows the log's last line. Nothing more is searched.
  void finish();

  bool is_satisfied() const { return finished_ || search_.search().satisfied(); }
  const std::string& name() const { return search_.info().name; }

 private:
  void search(std::uint64_t& quota, FunctionRef<void()> step);
  Search::Flow on_block();

  Context& context_;
  TrackedLog& tracked_;
  Log& log_;
  InputSearch search_;
  bool took_last_line_ = false;
  bool may_hint_ = true;
  bool finished_ = false;
};

}  // namespace borderline::detail
