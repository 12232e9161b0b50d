// The bytes of an open descriptor, from its current position.
#pragma once

#include <chrono>

#include "support/byte_stream.hpp"

namespace borderline::detail {

class DescriptorStream : public ByteStream {
 public:
  // Borrows the descriptor and leaves its flags alone, since other processes may share them.
  // `may_block` is false for regular files and block devices.
  DescriptorStream(int descriptor, bool may_block);

  std::streamsize read(char* buffer, std::streamsize size) override;

 private:
  int descriptor_;
  bool may_block_;
  bool ended_ = false;  // a terminal would go on after its end-of-file key
};

// Waits until reading `descriptor` would not block; returns false if `limit` passes first.
bool wait_for_input(int descriptor, std::chrono::milliseconds limit);

}  // namespace borderline::detail
