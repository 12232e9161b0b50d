// The bytes of an open descriptor, from its current position. Some descriptors deliver whole
// records, and drop or refuse one that does not fit the read: /dev/kmsg, sockets of datagrams or
// packets, and pipes in packet mode. This stream loses none of them, however little it is asked
// for.
#pragma once

#include <chrono>
#include <string_view>

#include "support/buffer.hpp"
#include "support/byte_stream.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

class DescriptorStream : public ByteStream {
 public:
  // Borrows the descriptor and leaves its flags alone, since other processes may share them.
  // `may_block` is false for regular files and block devices.
  DescriptorStream(int descriptor, bool may_block);

  std::streamsize read(char* buffer, std::streamsize size) override;
  std::uint64_t skip_hole() override;

 private:
  enum class Type { kStored, kPipe, kStreamSocket, kPacketSocket, kDatagramSocket, kDevice };

  static Type live_type(int descriptor);
  std::size_t room_for_record() const;
  bool empty_read_is_end() const;

  int descriptor_;
  Type type_;
  bool ended_ = false;  // a terminal would go on after its end-of-file key
  PipeWidener widener_;
  Buffer record_;
  std::string_view unread_;  // the rest of a record that did not fit the caller's buffer
};

// Waits until reading `descriptor` would not block; returns false if `limit` passes first.
bool wait_for_input(int descriptor, std::chrono::milliseconds limit);

}  // namespace borderline::detail
