// A pipe, a device or a decoder: bytes that only come in order, so claiming a block reads it.
#pragma once

#include <exception>

#include "input/source.hpp"

namespace borderline::detail {

class StreamSource final : public Source {
 public:
  // `descriptor` is the one that the stream would block on. `head_buffer` is borrowed.
  StreamSource(std::unique_ptr<ByteStream> stream, int descriptor, Buffer& head_buffer)
      : stream_(std::move(stream)),
        descriptor_(descriptor),
        head_(head_buffer.reserve(kHeadBytes)) {}

  std::optional<std::string_view> head() override;
  bool head_is_complete() const override { return ended_ || head_size_ == kHeadBytes; }
  void await_head() override;
  ReadStatus claim(Block& block, BlockLimits most) override;
  bool has_failed() const override { return failure_thrown_; }

  // From now on a hole that the stream knows of is claimed as one block. It cannot be read again.
  void skip_holes() { skips_holes_ = true; }

 private:
  std::size_t read(char* buffer, std::size_t size);

  std::unique_ptr<ByteStream> stream_;
  int descriptor_;
  char* head_;
  std::size_t head_size_ = 0;
  std::size_t head_claimed_ = 0;
  bool skips_holes_ = false;
  bool ended_ = false;
  std::exception_ptr failure_;  // thrown once the bytes before it are claimed
  bool failure_thrown_ = false;
};

}  // namespace borderline::detail
