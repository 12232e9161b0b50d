// The one search loop: any source of blocks, surveyed on many threads and joined in order.
//
//   search.start(origin, sink);
//   while (search.consume(source, threads, on_block) == Search::Status::kWouldBlock) wait();
//   search.finish_input();
//   sink.finish(search.outcome());
#pragma once

#include <functional>

#include "search/stages.hpp"
#include "support/ordered_pipeline.hpp"

namespace borderline::detail {

// It takes one input after another, and keeps its buffers between them.
class Search {
 public:
  enum class Status { kEnd, kWouldBlock, kSatisfied };

  // Called in order, from any thread, once a block is searched.
  using OnBlock = std::function<void()>;

  explicit Search(const Query& query);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  void start(const Origin& origin, Sink& sink);

  // Searches what the source has now. A later call goes on from there, with the same source or one
  // that continues it. The first source's head decides whether the input is binary.
  // Throws InputError once all before the fault is searched, and whatever the callbacks throw.
  Status consume(Source& source, unsigned threads, const OnBlock& on_block);

  // These two may be called between one consume() and the next.
  void select_at_most(std::uint64_t more) { joiner_->select_at_most(more); }
  void release_buffers();

  // Takes an unfinished last line, or a match that a longer one could still replace, as it is.
  void finish_input() { joiner_->join_end(); }

  // More input would change nothing.
  bool satisfied() const { return joiner_->satisfied(); }

  Outcome outcome() const;

  // A new search from here would report just what this one has not. The line is right only if the
  // query counts lines.
  Position settled() const { return joiner_->settled(); }

  // The most threads that have worked at once.
  unsigned threads_used() const { return threads_used_; }

 private:
  class BlockTask;
  class BlockWorker;
  struct Pass;

  void judge_head(std::string_view head);

  const Query& query_;
  std::unique_ptr<Joiner> joiner_;
  std::unique_ptr<BlockWorker> own_worker_;
  Pass* pass_ = nullptr;  // during consume()
  bool head_judged_ = false;
  bool splits_at_nul_ = false;
  Outcome outcome_;
  unsigned threads_used_ = 1;
};

}  // namespace borderline::detail
