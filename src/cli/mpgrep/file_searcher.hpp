// One thread's means of taking an input from its name to its last line of output.
#pragma once

#include "cli/mpgrep/job.hpp"
#include "input/input.hpp"
#include "search/search.hpp"

namespace borderline::detail {

// An input's place among those that are searched side by side.
class Place : public Turn {
 public:
  virtual bool is_last() const = 0;
  // The input will take a while, so others could be started meanwhile.
  virtual void call_for_help() = 0;
  // Throws if the results are no longer wanted.
  virtual void check_wanted() const = 0;
};

struct InputResult {
  bool selected = false;
  bool failed = false;
};

class FileSearcher {
 public:
  explicit FileSearcher(Job& job);

  // What cannot be said yet is left in `backlog`.
  InputResult search(const WalkEntry& entry, Place& place, Backlog& backlog);

 private:
  void search_open(Input& input, Place& place);
  Origin choose_origin(Input& input);
  void read_through(Input& input, Source& source, unsigned threads, Place& place);
  void show_progress(Input& input);
  void leave_standard_input(Input& input);
  void remark(std::string_view text);
  void fail(std::string_view cause);

  Job& job_;
  const Settings& settings_;
  Transcript out_;
  std::unique_ptr<Printer> printer_;
  Search search_;
  Buffer head_buffer_;
  Subject subject_;
  InputResult verdict_;
  std::uint64_t expected_bytes_ = 0;
};

}  // namespace borderline::detail
