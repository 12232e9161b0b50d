#include "input/stream_source.hpp"

#include "input/descriptor_stream.hpp"

namespace borderline::detail {
namespace {

// A writer that sends a page at once is copying a file, and more is moments away. Waiting for it
// keeps the verdict on binary input from depending on the scheduler.
constexpr std::size_t kBulkBytes = 4096;
constexpr std::chrono::milliseconds kBulkPatience{10};

// Enough for a program that replays a log line by line, and too short to annoy a person.
constexpr std::chrono::milliseconds kHeadPatience{200};

}  // namespace

std::optional<std::string_view> StreamSource::head() {
  while (head_size_ < kHeadBytes && head_claimed_ == 0 && !ended_) {
    const std::size_t count = read(head_ + head_size_, kHeadBytes - head_size_);
    head_size_ += count;
    if (head_size_ == kHeadBytes || ended_) break;
    if (count < kBulkBytes || !wait_for_input(descriptor_, kBulkPatience)) break;
  }
  if (head_size_ == 0 && !ended_) return {};
  return std::string_view(head_, head_size_);
}

void StreamSource::await_head() {
  if (descriptor_ < 0 || head_claimed_ > 0) return;
  const auto deadline = std::chrono::steady_clock::now() + kHeadPatience;
  while (!head_is_complete()) {
    const auto left =
        std::chrono::ceil<std::chrono::milliseconds>(deadline - std::chrono::steady_clock::now());
    if (left.count() <= 0 || !wait_for_input(descriptor_, left)) return;
    head();
  }
}

ReadStatus StreamSource::claim(Block& block, BlockLimits most) {
  if (head_claimed_ < head_size_) {
    block.bytes = std::string_view(head_, head_size_).substr(head_claimed_, most.read);
    head_claimed_ += block.bytes.size();
    return ReadStatus::kReady;
  }
  if (!ended_) {
    if (skips_holes_) block.zeros = stream_->skip_hole();
    if (block.zeros > 0) return ReadStatus::kReady;
    char* buffer = block.buffer.reserve(most.read);
    block.bytes = {buffer, read(buffer, most.read)};
    if (!block.bytes.empty()) return ReadStatus::kReady;
  }
  failure_thrown_ = failure_ != nullptr;
  if (failure_) std::rethrow_exception(failure_);
  return ended_ ? ReadStatus::kEnd : ReadStatus::kWouldBlock;
}

// As much as has arrived.
std::size_t StreamSource::read(char* buffer, std::size_t size) {
  std::size_t done = 0;
  try {
    while (done < size) {
      const std::streamsize count =
          stream_->read(buffer + done, static_cast<std::streamsize>(size - done));
      ended_ = count == ByteStream::kEnd;
      if (ended_ || count == ByteStream::kWouldBlock) break;
      done += static_cast<std::size_t>(count);
    }
  } catch (const InputError&) {
    failure_ = std::current_exception();
    ended_ = true;
  }
  return done;
}

}  // namespace borderline::detail
