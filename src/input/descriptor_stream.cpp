#include "input/descriptor_stream.hpp"

#include <poll.h>
#include <unistd.h>

#include "support/descriptor.hpp"

namespace borderline::detail {

DescriptorStream::DescriptorStream(int descriptor, bool may_block)
    : descriptor_(descriptor), may_block_(may_block) {
  if (may_block) widen_pipe(descriptor);
}

std::streamsize DescriptorStream::read(char* buffer, std::streamsize size) {
  if (ended_) return kEnd;
  if (may_block_ && !wait_for_input(descriptor_, std::chrono::milliseconds(0))) return kWouldBlock;
  for (;;) {
    const ssize_t count = ::read(descriptor_, buffer, static_cast<std::size_t>(size));
    ended_ = count == 0;
    if (count >= 0) return ended_ ? kEnd : count;
    if (errno == EAGAIN) return kWouldBlock;
    if (errno != EINTR) throw InputError::from_errno();
  }
}

bool wait_for_input(int descriptor, std::chrono::milliseconds limit) {
  pollfd input{descriptor, POLLIN, 0};
  return ::poll(&input, 1, static_cast<int>(limit.count())) > 0;
}

}  // namespace borderline::detail
