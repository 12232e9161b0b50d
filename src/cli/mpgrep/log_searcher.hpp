// The search of one log, which can be left off and taken up again as the log grows.
#pragma once

#include "cli/mpgrep/job.hpp"
#include "follow/tracker.hpp"
#include "search/search.hpp"

namespace borderline::detail {

class LogSearcher {
 public:
  LogSearcher(Job& job, Transcript& out, TrackedLog& tracked, const Subject& subject);

  // Searches a slice of what is new, and takes the lines that it selects off `quota`.
  // Returns whether there is more.
  bool advance(std::uint64_t& quota);

  // Nothing more will be written, so an unfinished last line is whole.
  void take_last_line(std::uint64_t& quota);

  // Prints what follows the log's last line. Nothing more is searched.
  void finish();

  bool is_satisfied() const { return finished_ || search_.satisfied(); }
  const std::string& name() const { return name_; }

 private:
  template <class Step>
  void search(std::uint64_t& quota, const Step& step);
  void on_block();
  void remark(std::string_view text);
  Outcome outcome() const;

  Job& job_;
  Transcript& out_;
  TrackedLog& tracked_;
  Log& log_;
  std::string name_;
  std::unique_ptr<Printer> printer_;
  Search search_;
  Outcome earlier_;  // before the search last started anew
  bool took_last_line_ = false;
  bool may_hint_;
  bool finished_ = false;
};

}  // namespace borderline::detail
