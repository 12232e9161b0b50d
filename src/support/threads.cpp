#include "support/threads.hpp"

#include <system_error>
#include <utility>

namespace borderline::detail {
namespace {

thread_local ThreadBudget* current_budget = nullptr;

}  // namespace

ThreadBudget::ThreadBudget(unsigned threads)
    : limit_(threads), outer_(std::exchange(current_budget, this)) {}

ThreadBudget::~ThreadBudget() { current_budget = outer_; }

bool ThreadBudget::try_take() {
  unsigned busy = busy_;
  do {
    if (busy >= limit_) return false;
  } while (!busy_.compare_exchange_weak(busy, busy + 1));
  for (unsigned peak = peak_; peak <= busy;) peak_.compare_exchange_weak(peak, busy + 1);
  return true;
}

IdleThread::IdleThread() {
  if (current_budget != nullptr) --current_budget->busy_;
}

IdleThread::~IdleThread() {
  if (current_budget != nullptr) ++current_budget->busy_;
}

std::vector<std::jthread> start_threads(unsigned count, const std::function<void()>& body) {
  ThreadBudget* const budget = current_budget;
  std::vector<std::jthread> threads;
  while (threads.size() < count && (budget == nullptr || budget->try_take())) {
    threads.reserve(count);
    std::jthread thread = try_start_thread([budget, body] {
      current_budget = budget;
      body();
      if (budget != nullptr) --budget->busy_;
    });
    if (!thread.joinable()) {
      if (budget != nullptr) --budget->busy_;
      break;
    }
    threads.push_back(std::move(thread));
  }
  return threads;
}

std::jthread try_start_thread(std::function<void()> body) {
  try {
    return std::jthread(std::move(body));
  } catch (const std::system_error&) {
    return {};
  }
}

}  // namespace borderline::detail
