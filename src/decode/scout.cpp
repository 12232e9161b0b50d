#include "decode/scout.hpp"

#include <algorithm>

namespace borderline::detail::decoding {
namespace {

// Each thread has a piece to work on and one to go on with; more, if they are so small that it
// would run through them before the reader queues others.
constexpr std::size_t kMinPiecesPerThread = 2;
constexpr std::size_t kMaxPiecesPerThread = 32;
constexpr std::uint64_t kQueuedBytesPerThread = 256 << 10;

// Stored bytes held ahead of the head. A thread's share holds a block of `xz -6 -T0` on logs.
constexpr std::uint64_t kReachPerThread = 6 << 20;
constexpr std::uint64_t kLongestReach = 64 << 20;

// Stored bytes read in one visit, so that the workers do not wait for the whole reach to fill.
constexpr std::uint64_t kLongestStride = 1 << 20;

// The windows of all queued pieces together: four of `xz -9`.
constexpr std::uint64_t kLargestWindowBudget = 256 << 20;

}  // namespace

Scout::Scout(Tape& tape, Pipeline& pipeline, unsigned threads, std::uint64_t memory_limit)
    : tape_(tape),
      pipeline_(pipeline),
      threads_(threads),
      window_budget_(std::min(memory_limit, kLargestWindowBudget)),
      ahead_(tape) {}

void Scout::start_at(const Piece& piece, std::uint64_t offset) {
  if (threads_ == 1) return;
  guess_.reset();
  ahead_.move_to(offset);
  trail_ = piece.guess_next(ahead_);
}

void Scout::advance(const Source& source) {
  if (threads_ == 1) return;
  const std::uint64_t head = pipeline_.position();
  const std::uint64_t reach = std::min(head + std::min(threads_ * kReachPerThread, kLongestReach),
                                       tape_.end() + kLongestStride);
  for (;;) {
    follow_trail();
    if (!pipeline_.warm()) return;
    if (guess_ && wants_more(head) && queue_guess()) continue;
    if (!trail_.running() || tape_.end() >= reach || !tape_.fill(source)) break;
  }
  pipeline_.rouse_workers();
}

bool Scout::wants_more(std::uint64_t head) const {
  const std::size_t pieces = pipeline_.load().pieces;
  return pieces < threads_ * kMinPiecesPerThread ||
         (pieces < threads_ * kMaxPiecesPerThread &&
          ahead_.offset() < head + threads_ * kQueuedBytesPerThread);
}

bool Scout::queue_guess() {
  if (pipeline_.load().windows + guess_->window() > window_budget_) return false;
  trail_ = guess_->guess_next(ahead_);
  pipeline_.push(std::move(guess_), ahead_.offset());
  return true;
}

void Scout::follow_trail() {
  try {
    if (ahead_.offset() < tape_.begin()) {  // the head has overtaken a false trail
      trail_ = {};
      guess_.reset();
    }
    if (!trail_.running() || !ahead_.ready()) return;
    trail_.resume();
    if (!trail_.running()) guess_ = trail_.take_result();
  } catch (const Damage&) {
    trail_ = {};  // if the damage is real, the container will come to it
  }
}

}  // namespace borderline::detail::decoding
