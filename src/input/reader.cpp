#include "input/reader.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

#include "input/descriptor_stream.hpp"

namespace borderline::detail {
namespace {

// Large enough to make system calls rare, small enough to stay in the second-level cache.
constexpr std::streamsize kReadBytes = 128 << 10;

}  // namespace

Reader::Reader(const std::string& path, const DecodeOptions& options, const Warn& warn)
    : buffer_(new char[kReadBytes]) {
  if (path != "-") {
    owned_ = Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY));
    if (!owned_) throw InputError::from_errno();
    descriptor_ = owned_.get();
  }
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) throw InputError::from_errno();
  const bool regular = S_ISREG(status.st_mode);
  if (regular) stored_size_ = static_cast<std::size_t>(status.st_size);
  stream_ = decode(std::make_unique<DescriptorStream>(descriptor_, !regular), options, warn);
}

std::string_view Reader::next(const std::function<void()>& before_waiting) {
  for (;;) {
    const std::streamsize count = stream_->read(buffer_.get(), kReadBytes);
    if (count == ByteStream::kEnd) return {};
    if (count != ByteStream::kWouldBlock) return {buffer_.get(), static_cast<std::size_t>(count)};
    if (before_waiting) before_waiting();
    wait_for_input(descriptor_, std::chrono::milliseconds(-1));
  }
}

std::string Reader::rest(std::size_t limit) {
  const auto check = [limit](std::size_t size) {
    if (size > limit)
      throw InputError("longer than the limit of " + std::to_string(limit) + " bytes");
  };
  check(stored_size_);
  std::string all;
  all.reserve(stored_size_);
  for (std::string_view piece = next(); !piece.empty(); piece = next()) {
    check(all.size() + piece.size());
    all += piece;
  }
  return all;
}

}  // namespace borderline::detail
