// Work that is claimed in order, done on many threads, and delivered in the order of the claims.
//
// No thread has a fixed role. Each claims a task and works on it while its data is in that core's
// cache, and whoever finishes the oldest task delivers all that are ready. A thread has only a few
// tasks to fill, so a slow delivery soon stops the claims.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace borderline::detail {

class OrderedPipeline {
 public:
  // Used again and again by one worker. What it throws ends the run when its turn comes.
  class Task {
   public:
    virtual ~Task() = default;
    virtual bool claim() = 0;  // one at a time; false when there is nothing left
    virtual void work() = 0;
    virtual bool deliver() = 0;  // one at a time, on any thread; false ends the run

   private:
    friend class OrderedPipeline;
    enum class State { kFree, kClaimed, kDone } state_ = State::kFree;
    Task* next_ = nullptr;
    std::exception_ptr failure_;
  };

  // What one thread owns.
  class Worker {
   public:
    virtual ~Worker() = default;
    virtual std::unique_ptr<Task> make_task() = 0;

   private:
    friend class OrderedPipeline;
    std::vector<std::unique_ptr<Task>> tasks_;
  };

  // Supplies a worker for a new thread, one call at a time. It must outlive the run.
  using MakeWorker = std::function<Worker&(std::size_t index)>;

  // `threads` counts the caller's.
  OrderedPipeline(unsigned threads, std::size_t tasks_per_thread, MakeWorker make_worker)
      : threads_(threads),
        tasks_per_thread_(tasks_per_thread),
        make_worker_(std::move(make_worker)) {}

  // Works alone until a task calls start_workers(). Call it once; the worker can serve again
  // elsewhere.
  void run(Worker& own);

  // Starts as many of the missing threads as the thread budget has room for. Not for deliver().
  void start_workers();

  // Whether all earlier tasks are delivered, so that `task` may do what only deliver() may.
  bool has_turn(const Task& task);
  // Returns false if the run ends first.
  bool wait_for_turn(const Task& task);

  bool stopped() const { return stopped_; }

 private:
  void help();
  void join_helpers();
  void serve(Worker& worker);
  Task* free_task(Worker& worker);
  bool claim(Task& task);
  void finish(Task& task);
  void stop(const std::exception_ptr& failure);

  unsigned threads_;
  std::size_t tasks_per_thread_;
  MakeWorker make_worker_;

  std::mutex claim_mutex_;
  bool exhausted_ = false;

  std::mutex mutex_;  // guards what follows, and the tasks' states
  std::condition_variable delivered_;
  Task* oldest_ = nullptr;
  Task* newest_ = nullptr;
  bool delivering_ = false;
  std::atomic<bool> stopped_ = false;
  std::exception_ptr failure_;
  std::vector<Worker*> workers_;  // of the helpers
  std::vector<std::jthread> helpers_;
  std::atomic<unsigned> missing_helpers_ = threads_ - 1;
};

}  // namespace borderline::detail
