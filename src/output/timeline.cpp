#include "output/timeline.hpp"

#include <bit>
#include <queue>
#include <tuple>
#include <vector>

namespace borderline::detail {
namespace {

// Frames go to their queue in chunks of about this size. Longer results take several frames, which
// have one time and so stay together.
constexpr std::size_t kChunkBytes = 32 << 10;

}  // namespace

Timeline::Timeline(std::size_t memory_bytes) : storage_{memory_bytes} { reset(kChunkBytes); }

void Timeline::select(InputId input) {
  store_frames();
  selected_ = input;
  time_ = Instant::min();
}

void Timeline::set_time(Instant time) {
  if (time == time_) return;
  end_frame();
  time_ = time;
}

std::uint64_t Timeline::waiting() const {
  const auto queue = queues_.find(selected_);
  return contents().size() + frames_.size() +
         (queue == queues_.end() ? 0 : queue->second.frames.size());
}

void Timeline::overflow(std::string_view bytes) {
  while (!bytes.empty()) {
    end_frame();
    const std::string_view part = bytes.substr(0, room());
    write(part);
    bytes.remove_prefix(part.size());
  }
}

void Timeline::end_frame() {
  if (contents().empty()) return;
  const FrameHeader header{time_, contents().size()};
  frames_.append(reinterpret_cast<const char*>(&header), sizeof header).append(take_contents());
  if (frames_.size() >= kChunkBytes) store_frames();
}

void Timeline::store_frames() {
  end_frame();
  if (frames_.empty()) return;
  queue_of(selected_).frames.push(frames_);
  frames_.clear();
}

std::optional<Timeline::FrameHeader> Timeline::next_frame(InputId input,
                                                          FunctionRef<bool(InputId)> refill) {
  Queue& queue = queue_of(input);
  while (queue.frames.size() == 0 && queue.expects_more) {
    queue.expects_more = refill(input);
    store_frames();
  }
  if (queue.frames.size() == 0) {
    queues_.erase(input);
    return {};
  }
  std::array<char, sizeof(FrameHeader)> bytes;
  for (std::size_t got = 0; got < bytes.size();) {
    const std::string_view piece = queue.frames.pop(bytes.size() - got);
    got += piece.copy(bytes.data() + got, piece.size());
  }
  return std::bit_cast<FrameHeader>(bytes);
}

void Timeline::play(OutputBuffer& out, FunctionRef<bool(InputId)> refill) {
  store_frames();
  using Next = std::tuple<Instant, InputId, std::uint64_t>;
  std::priority_queue<Next, std::vector<Next>, std::greater<>> earliest;
  const auto line_up = [&](InputId input) {
    if (const auto frame = next_frame(input, refill)) {
      earliest.emplace(frame->time, input, frame->size);
    }
  };
  for (auto next = queues_.begin(); next != queues_.end();) line_up((next++)->first);
  while (!earliest.empty()) {
    const auto [time, input, size] = earliest.top();
    earliest.pop();
    SpillQueue& frames = queue_of(input).frames;
    for (std::uint64_t left = size; left > 0;) {
      const std::string_view piece = frames.pop(left);
      out.write(piece);
      left -= piece.size();
    }
    line_up(input);
  }
  storage_.file.reset();
}

}  // namespace borderline::detail
