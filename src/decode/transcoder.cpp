#include "decode/transcoder.hpp"

#include <cstring>

namespace borderline::detail::decoding {
namespace {

// Large enough to make system calls rare, small enough to stay in the second-level cache.
constexpr std::size_t kBufferBytes = 256 << 10;

}  // namespace

Transcoder::Transcoder(std::unique_ptr<ByteStream> source, std::unique_ptr<Converter> converter)
    : source_(std::move(source)),
      converter_(std::move(converter)),
      buffer_(std::make_unique_for_overwrite<char[]>(kBufferBytes)),
      stored_(buffer_.get(), 0) {}

std::streamsize Transcoder::read(char* buffer, std::streamsize size) {
  if (staged_.empty()) {
    if (size >= std::ssize(staging_)) return read_into(std::span(buffer, size));
    const std::streamsize count = read_into(staging_);
    if (count <= 0) return count;
    staged_ = std::string_view(staging_.data(), count);
  }
  const std::size_t count = staged_.copy(buffer, size);
  staged_.remove_prefix(count);
  return static_cast<std::streamsize>(count);
}

std::streamsize Transcoder::read_into(std::span<char> room) {
  for (std::span<char> text = room;;) {
    converter_->convert(stored_, text, ended_);
    if (text.size() < room.size()) return text.data() - room.data();
    if (failure_) std::rethrow_exception(failure_);
    if (ended_) return ByteStream::kEnd;
    if (!refill()) return ByteStream::kWouldBlock;
  }
}

bool Transcoder::refill() {
  const std::size_t kept = stored_.size();
  std::memmove(buffer_.get(), stored_.data(), kept);
  std::streamsize count = ByteStream::kEnd;
  try {
    count = source_->read(buffer_.get() + kept, static_cast<std::streamsize>(kBufferBytes - kept));
  } catch (const InputError&) {
    failure_ = std::current_exception();
  }
  ended_ = count == ByteStream::kEnd;
  stored_ = {buffer_.get(), ended_ ? kept : kept + count};
  return count != ByteStream::kWouldBlock;
}

}  // namespace borderline::detail::decoding
