// Merges the formatted results of many inputs by time. Each input writes to a queue of its own, as
// frames of one time each, and play() is the k-way merge of the queues.
#pragma once

#include <map>

#include "output/output_buffer.hpp"
#include "output/spill_queue.hpp"
#include "support/function_ref.hpp"

namespace borderline::detail {

// The members throw InputError if the spill file fails.
class Timeline final : public OutputBuffer {
 public:
  // Inputs are numbered in order, and of results with equal times the lower number's come first.
  using InputId = std::size_t;

  // A quarter of the memory that a search may use.
  static constexpr std::size_t kMemoryBytes = 8 << 20;

  explicit Timeline(std::size_t memory_bytes = kMemoryBytes);

  InputId add_input() { return inputs_++; }

  // Says whose results are written next. Until set_time(), they stay with that input's last ones.
  void select(InputId input);
  void set_time(Instant time) override;

  // How many bytes of the selected input are waiting.
  std::uint64_t waiting() const;

  // Says that the input has not been searched to its end, so that play() has to ask it for more.
  void expect_more(InputId input) { queue_of(input).expects_more = true; }

  // Writes all the results, and forgets them. `refill` is to search on in an input whose queue is
  // empty, and returns whether that input may have still more.
  void play(OutputBuffer& out, FunctionRef<bool(InputId)> refill);

 private:
  struct Queue {
    explicit Queue(SpillQueue::Storage& storage) : frames(storage) {}

    SpillQueue frames;
    bool expects_more = false;
  };

  struct FrameHeader {
    Instant time;
    std::uint64_t size;
  };

  void overflow(std::string_view bytes) override;
  void end_frame();
  void store_frames();
  Queue& queue_of(InputId input) { return queues_.try_emplace(input, storage_).first->second; }
  std::optional<FrameHeader> next_frame(InputId input, FunctionRef<bool(InputId)> refill);

  SpillQueue::Storage storage_;
  std::map<InputId, Queue> queues_;
  InputId inputs_ = 0;
  InputId selected_ = 0;
  Instant time_ = Instant::min();  // of the frame in the buffer
  std::string frames_;             // whole ones, of the selected input, not yet in its queue
};

}  // namespace borderline::detail
