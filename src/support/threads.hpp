// Starting threads, within one budget that files, blocks and decoders share.
#pragma once

#include <atomic>
#include <functional>
#include <thread>
#include <vector>

namespace borderline::detail {

// No thread starts while as many as the budget allows are busy. The budget binds the thread that
// made it, which counts as the first, and all that start_threads() starts from there.
class ThreadBudget {
 public:
  explicit ThreadBudget(unsigned threads);
  ThreadBudget(const ThreadBudget&) = delete;
  ThreadBudget& operator=(const ThreadBudget&) = delete;
  ~ThreadBudget();

  // The most threads that have been busy when one started, that one included.
  unsigned peak() const { return peak_; }

 private:
  friend class IdleThread;
  friend std::vector<std::jthread> start_threads(unsigned, const std::function<void()>&);

  bool try_take();

  unsigned limit_;
  std::atomic<unsigned> busy_ = 1;
  std::atomic<unsigned> peak_ = 1;
  ThreadBudget* outer_;
};

// Hold one while waiting for other threads, so that another pool may use this thread's share.
class IdleThread {
 public:
  IdleThread();
  IdleThread(const IdleThread&) = delete;
  IdleThread& operator=(const IdleThread&) = delete;
  ~IdleThread();
};

// Starts up to `count` threads, each running `body`. A spent budget, or a system that is short of
// threads, yields fewer. So callers must be able to work with none, and may ask again later.
std::vector<std::jthread> start_threads(unsigned count, const std::function<void()>& body);

// For a thread that mostly sleeps, and so needs no budget. The result is empty on failure.
std::jthread try_start_thread(std::function<void()> body);

}  // namespace borderline::detail
