#include "decode/spill.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "support/descriptor.hpp"

namespace borderline::detail::decoding {
namespace {

class BytesInMemory final : public SeekableBytes {
 public:
  explicit BytesInMemory(std::string bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(std::uint64_t offset, char* buffer, std::size_t size) const override {
    return offset < bytes_.size() ? bytes_.copy(buffer, size, offset) : 0;
  }
  std::uint64_t size() const override { return bytes_.size(); }

 private:
  std::string bytes_;
};

class SpillFile final : public SeekableBytes {
 public:
  SpillFile() {
    const char* const chosen = std::getenv("TMPDIR");
    folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string path = folder_ + "/borderline-XXXXXX";
    file_ = Descriptor(::mkostemp(path.data(), O_CLOEXEC));
    if (!file_) fail(errno);
    ::unlink(path.c_str());
  }

  void append(std::string_view bytes) {
    if (const int error = write_all(file_.get(), bytes)) fail(error);
    size_ += bytes.size();
  }

  std::size_t read(std::uint64_t offset, char* buffer, std::size_t size) const override {
    const ssize_t count = ::pread(file_.get(), buffer, size, static_cast<off_t>(offset));
    if (count < 0) fail(errno);
    return count;
  }
  std::uint64_t size() const override { return size_; }

 private:
  [[noreturn]] void fail(int error) const {
    throw InputError(
        "this archive needs a temporary file in " + folder_ +
        ", or in another folder that TMPDIR names: " + std::generic_category().message(error));
  }

  std::string folder_;
  Descriptor file_;
  std::uint64_t size_ = 0;
};

}  // namespace

std::unique_ptr<SeekableBytes> hold_in_memory(std::string bytes) {
  return std::make_unique<BytesInMemory>(std::move(bytes));
}

std::unique_ptr<SeekableBytes> spill(StoredReader& reader) {
  auto file = std::make_unique<SpillFile>();
  for (std::string_view some; !(some = reader.peek(1)).empty(); reader.consume(some.size())) {
    file->append(some);
  }
  return file;
}

}  // namespace borderline::detail::decoding
