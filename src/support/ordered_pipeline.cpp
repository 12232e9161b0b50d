#include "support/ordered_pipeline.hpp"

#include <utility>

#include "support/threads.hpp"

namespace borderline::detail {
namespace {

// The locks are mostly held for less time than it takes to fall asleep and be woken.
constexpr int kTriesBeforeSleeping = 200;

std::unique_lock<std::mutex> lock_soon(std::mutex& mutex) {
  for (int tries = 0; tries < kTriesBeforeSleeping; ++tries) {
    if (mutex.try_lock()) return {mutex, std::adopt_lock};
  }
  return std::unique_lock(mutex);
}

}  // namespace

void OrderedPipeline::run(Worker& own) {
  try {
    serve(own);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    stop(std::current_exception());
  }
  join_helpers();
  workers_.push_back(&own);
  for (Worker* worker : workers_) {
    for (const auto& task : worker->tasks_) task->state_ = Task::State::kFree;
  }
  if (failure_) std::rethrow_exception(failure_);
}

// A helper that is still at work may start more.
void OrderedPipeline::join_helpers() {
  for (std::unique_lock lock(mutex_); !helpers_.empty(); lock.lock()) {
    std::jthread helper = std::move(helpers_.back());
    helpers_.pop_back();
    lock.unlock();
    const IdleThread idle;
    helper.join();
  }
}

void OrderedPipeline::start_workers() {
  if (missing_helpers_ == 0) return;
  const std::lock_guard lock(mutex_);
  helpers_.reserve(threads_);
  for (std::jthread& helper : start_threads(missing_helpers_, [this] { help(); })) {
    helpers_.push_back(std::move(helper));
    --missing_helpers_;
  }
}

void OrderedPipeline::help() {
  try {
    std::unique_lock lock(mutex_);
    Worker& worker = make_worker_(workers_.size());
    workers_.push_back(&worker);
    lock.unlock();
    serve(worker);
  } catch (const std::bad_alloc&) {
    return;  // this thread holds no claim, so the others can do without it
  }
}

bool OrderedPipeline::has_turn(const Task& task) {
  const std::lock_guard lock(mutex_);
  return oldest_ == &task && !stopped_;
}

bool OrderedPipeline::wait_for_turn(const Task& task) {
  std::unique_lock lock(mutex_);
  const IdleThread idle;
  delivered_.wait(lock, [&] { return oldest_ == &task || stopped_; });
  return !stopped_;
}

void OrderedPipeline::serve(Worker& worker) {
  while (Task* task = free_task(worker)) {
    if (!claim(*task)) return;
    try {
      if (!task->failure_) task->work();
    } catch (...) {
      task->failure_ = std::current_exception();
    }
    finish(*task);
  }
}

// The first that is free, since its buffers are the most likely to be in the cache.
OrderedPipeline::Task* OrderedPipeline::free_task(Worker& worker) {
  std::unique_lock lock = lock_soon(mutex_);
  while (!stopped_) {
    for (const auto& task : worker.tasks_) {
      if (task->state_ == Task::State::kFree) return task.get();
    }
    if (worker.tasks_.size() < tasks_per_thread_) {
      return worker.tasks_.emplace_back(worker.make_task()).get();
    }
    const IdleThread idle;
    delivered_.wait(lock);
  }
  return nullptr;
}

bool OrderedPipeline::claim(Task& task) {
  const std::unique_lock claiming = lock_soon(claim_mutex_);
  if (exhausted_ || stopped_) return false;
  task.failure_ = nullptr;
  try {
    exhausted_ = !task.claim();
    if (exhausted_) return false;
  } catch (...) {
    exhausted_ = true;
    task.failure_ = std::current_exception();
  }
  const std::unique_lock lock = lock_soon(mutex_);
  task.state_ = Task::State::kClaimed;
  task.next_ = nullptr;
  (oldest_ == nullptr ? oldest_ : newest_->next_) = &task;
  newest_ = &task;
  return true;
}

void OrderedPipeline::finish(Task& task) {
  std::unique_lock lock = lock_soon(mutex_);
  task.state_ = Task::State::kDone;
  if (std::exchange(delivering_, true)) return;
  while (!stopped_ && oldest_ != nullptr && oldest_->state_ == Task::State::kDone) {
    Task& ready = *oldest_;
    lock.unlock();
    bool goes_on = false;
    try {
      goes_on = !ready.failure_ && ready.deliver();
    } catch (...) {
      ready.failure_ = std::current_exception();
    }
    lock = lock_soon(mutex_);
    if (!goes_on) stop(ready.failure_);
    oldest_ = ready.next_;
    ready.state_ = Task::State::kFree;
    delivered_.notify_all();
  }
  delivering_ = false;
}

void OrderedPipeline::stop(const std::exception_ptr& failure) {
  if (!stopped_.exchange(true)) failure_ = failure;
  delivered_.notify_all();
}

}  // namespace borderline::detail
