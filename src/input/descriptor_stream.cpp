#include "input/descriptor_stream.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "support/stored_file.hpp"

namespace borderline::detail {
namespace {

// A device cannot be asked for the size of its next record. Those of /dev/kmsg have up to 8 KiB.
constexpr std::size_t kMaxDeviceRecord = 64 << 10;

}  // namespace

DescriptorStream::DescriptorStream(int descriptor, bool may_block)
    : descriptor_(descriptor),
      type_(may_block ? live_type(descriptor) : Type::kStored),
      widener_(descriptor) {}

std::streamsize DescriptorStream::read(char* buffer, std::streamsize size) {
  const auto wanted = static_cast<std::size_t>(size);
  while (unread_.empty()) {
    if (ended_) return kEnd;
    if (type_ != Type::kStored && !wait_for_input(descriptor_, std::chrono::milliseconds(0))) {
      return kWouldBlock;
    }
    const std::size_t room = std::max(wanted, room_for_record());
    char* const target = room > wanted ? record_.reserve(room) : buffer;
    const ssize_t count = ::read(descriptor_, target, room);
    if (count > 0) {
      if (type_ == Type::kPipe) widener_.widen_if_full(count);
      if (target == buffer) return count;
      unread_ = {target, static_cast<std::size_t>(count)};
    } else if (count == 0) {
      ended_ = empty_read_is_end();
    } else if (errno == EAGAIN) {
      return kWouldBlock;
    } else if (errno != EINTR) {
      throw InputError::from_errno();
    }
  }
  const std::size_t count = unread_.copy(buffer, wanted);
  unread_.remove_prefix(count);
  return static_cast<std::streamsize>(count);
}

// It skips whole code units of any encoding, and leaves the rest of the hole to be read.
std::uint64_t DescriptorStream::skip_hole() {
  const StoredFile file{descriptor_};
  const off_t position = type_ == Type::kStored ? ::lseek(descriptor_, 0, SEEK_CUR) : -1;
  if (position < 0 || !file.is_sparse()) return 0;
  const std::uint64_t data = std::min(file.next_data(position), file.size());
  const std::uint64_t hole = data - std::min<std::uint64_t>(data, position);
  const std::uint64_t skipped = hole < kMinHoleBytes ? 0 : hole - hole % sizeof(char32_t);
  if (::lseek(descriptor_, position + static_cast<off_t>(skipped), SEEK_SET) < 0) {
    throw InputError::from_errno();
  }
  return skipped;
}

DescriptorStream::Type DescriptorStream::live_type(int descriptor) {
  struct stat status {};
  if (::fstat(descriptor, &status) == 0 && S_ISFIFO(status.st_mode)) return Type::kPipe;
  int type = 0;
  socklen_t size = sizeof type;
  if (::getsockopt(descriptor, SOL_SOCKET, SO_TYPE, &type, &size) != 0) return Type::kDevice;
  if (type == SOCK_STREAM) return Type::kStreamSocket;
  return type == SOCK_SEQPACKET ? Type::kPacketSocket : Type::kDatagramSocket;
}

// The smallest read that is sure to hold the next record.
std::size_t DescriptorStream::room_for_record() const {
  switch (type_) {
    case Type::kPipe: return ::getpagesize();  // only the writer knows whether it sends packets
    case Type::kDevice: return kMaxDeviceRecord;
    case Type::kPacketSocket:
    case Type::kDatagramSocket: {
      const ssize_t size = ::recv(descriptor_, nullptr, 0, MSG_PEEK | MSG_TRUNC | MSG_DONTWAIT);
      if (size < 0 && errno != EAGAIN && errno != EINTR) throw InputError::from_errno();
      return std::max<ssize_t>(size, 0);
    }
    default: return 0;
  }
}

// An empty record reads as the end does. A sender of datagrams has no other way to end its input,
// so there it is the end unless more is waiting.
bool DescriptorStream::empty_read_is_end() const {
  if (type_ != Type::kPacketSocket && type_ != Type::kDatagramSocket) return true;
  pollfd peer{descriptor_, POLLRDHUP, 0};
  const bool may_be_end = type_ == Type::kDatagramSocket || ::poll(&peer, 1, 0) > 0;
  return may_be_end && bytes_waiting(descriptor_) == 0;
}

bool wait_for_input(int descriptor, std::chrono::milliseconds limit) {
  pollfd input{descriptor, POLLIN, 0};
  return ::poll(&input, 1, static_cast<int>(limit.count())) > 0;
}

}  // namespace borderline::detail
