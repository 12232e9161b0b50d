#include "input/input.hpp"

#include <unistd.h>

#include <array>

#include "input/descriptor_stream.hpp"

namespace borderline::detail {
namespace {

class BorrowedStream final : public ByteStream {
 public:
  explicit BorrowedStream(ByteStream& stream) : stream_(stream) {}

  std::streamsize read(char* buffer, std::streamsize size) override {
    return stream_.read(buffer, size);
  }

 private:
  ByteStream& stream_;
};

}  // namespace

const struct stat& Input::status() const {
  static constexpr struct stat kNoFile {};
  return file_ ? file_->status() : kNoFile;
}

Source& Input::open_source(IoMode mode, const DecodeOptions& options, const Warn& warn,
                           Buffer& head_buffer) {
  std::unique_ptr<ByteStream> stored;
  if (!file_) {
    stored = std::make_unique<BorrowedStream>(*stream_);
  } else if (const auto plain =
                 file_->sniff({head_buffer.reserve(kHeadBytes), kHeadBytes}, options, warn)) {
    return source_.emplace<FileSource>(plain->stored, plain->head, plain->size, mode);
  } else {
    stored = std::make_unique<DescriptorStream>(descriptor(), is_live());
  }
  return source_.emplace<StreamSource>(decode(std::move(stored), options, warn), descriptor(),
                                       head_buffer);
}

void Input::leave_at(std::uint64_t offset) {
  if (const FileSource* plain = plain_file()) {
    ::lseek(descriptor(), static_cast<off_t>(plain->file().base + offset), SEEK_SET);
  }
}

void Input::leave_at_end() {
  if (!file_ || ::lseek(descriptor(), 0, SEEK_END) >= 0 || !is_live()) return;
  // Its writer would otherwise die of a broken pipe.
  DescriptorStream rest(descriptor(), true);
  std::array<char, 1 << 16> unwanted;
  while (rest.read(unwanted.data(), unwanted.size()) != ByteStream::kEnd) {
    wait_for_input(descriptor(), std::chrono::milliseconds(-1));
  }
}

}  // namespace borderline::detail
