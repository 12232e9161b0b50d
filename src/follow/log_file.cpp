#include "follow/log_file.hpp"

#include <fcntl.h>

#include <algorithm>

#include "support/buffer.hpp"

namespace borderline::detail {
namespace {

// Some file systems keep times this coarsely, so a write may leave the stamp as it was.
constexpr std::chrono::seconds kCoarsestTime{2};

constexpr std::size_t kScanBytes = 128 << 10;

class StoredStream final : public ByteStream {
 public:
  StoredStream(const LogFile& file, std::uint64_t offset, bool waits)
      : file_(file), offset_(offset), waits_(waits) {}

  std::streamsize read(char* buffer, std::streamsize size) override {
    const std::uint64_t left = file_.status().size - std::min(file_.status().size, offset_);
    const std::size_t count =
        StoredFile{file_.descriptor()}.read(offset_, buffer, std::min<std::uint64_t>(size, left));
    offset_ += count;
    if (count > 0) return static_cast<std::streamsize>(count);
    return waits_ ? kWouldBlock : kEnd;
  }

 private:
  const LogFile& file_;
  std::uint64_t offset_;
  bool waits_;
};

void ignore(const std::string& /*remark*/) {}

}  // namespace

LogFile::LogFile(const std::string& name, DecodeOptions options)
    : descriptor_(::open(name.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK)),
      options_(std::move(options)) {
  if (!descriptor_) throw InputError::from_errno();
  status_ = status_of(descriptor());
  std::string start = sample_from_start(status_.size);
  ends_ = stored_ends(status_.size, start);
  plain_ = !needs_decoding(start, options_, ignore);
  compressed_ =
      needs_decoding(start, {.decompress = options_.decompress, .transcode = false}, ignore);
  if (plain_) head_ = std::move(start);
}

bool LogFile::refresh() {
  const FileStatus now = status_of(descriptor());
  if (FileStamp(now) != status_ || now.changed_within(kCoarsestTime)) {
    // In this order, a rewrite at any moment is seen now or the next time.
    std::string start = sample_from_start(now.size);
    const Ends ends = stored_ends(now.size, start);
    if (stored_ends(status_.size) != ends_) return false;
    // The first bytes may have been too few to tell a format by.
    if (plain_ && needs_decoding(start, options_, ignore)) return false;
    ends_ = ends;
    if (plain_) {
      head_ = std::move(start);
    } else if (FileStamp(now) != status_ && head_ && head_->size() < kSampleBytes) {
      head_.reset();
    }
  }
  status_ = now;
  return true;
}

const std::string& LogFile::head() {
  if (head_) return *head_;
  std::string& head = head_.emplace();
  scan([&](std::uint64_t /*offset*/, std::string_view bytes) {
    head += bytes.substr(0, kSampleBytes - head.size());
    return head.size() < kSampleBytes;
  });
  return head;
}

bool LogFile::holds(const Bookmark& bookmark) {
  const Ends& ends = bookmark.content.ends;
  if (hash_of(std::string_view(head()).substr(0, ends.size)) != ends.head) return false;
  const bool untouched = bookmark.file == status_;
  if (!plain_) return (untouched && compressed_) || holds_all(bookmark.content);
  if (stored_ends(ends.size) != ends) return false;
  // To read a big log again every time that it grows would not be linear.
  const bool grown = bookmark.file.id == status_.id && bookmark.file.size < status_.size;
  return (ends.size > kCheapToCheck && (untouched || grown)) || !bookmark.content.chain ||
         holds_all(bookmark.content);
}

bool LogFile::holds_all(const Fingerprint& content) const {
  Fingerprinter found;
  scan([&](std::uint64_t offset, std::string_view bytes) {
    found.feed(offset, bytes.substr(0, content.ends.size - offset));
    return found.size() < content.ends.size;
  });
  const Fingerprint print = found.fingerprint();
  return print.ends == content.ends && (!content.chain || print.chain == content.chain);
}

std::unique_ptr<ByteStream> LogFile::open(std::uint64_t offset, bool waits,
                                          const Warn& warn) const {
  auto stored = std::make_unique<StoredStream>(*this, offset, waits);
  if (plain_) return stored;
  return decode(std::move(stored), options_, warn);
}

bool LogFile::scan(const Visit& visit) const {
  // Half a character at the end is not yet a part of the log.
  const std::unique_ptr<ByteStream> stream = open(0, !compressed_, ignore);
  Buffer buffer;
  for (std::uint64_t offset = 0;;) {
    std::streamsize count = 0;
    try {
      count = stream->read(buffer.reserve(kScanBytes), kScanBytes);
    } catch (const InputError&) {
      return false;  // the search will come to it, and say so
    }
    if (count <= 0 || !visit(offset, {buffer.data(), static_cast<std::size_t>(count)})) return true;
    offset += count;
  }
}

std::string LogFile::sample_before(std::uint64_t end) const {
  std::string bytes(std::min<std::uint64_t>(end, kSampleBytes), '\0');
  bytes.resize(StoredFile{descriptor()}.read(end - bytes.size(), bytes.data(), bytes.size()));
  return bytes;
}

std::string LogFile::sample_from_start(std::uint64_t size) const {
  return sample_before(std::min<std::uint64_t>(size, kSampleBytes));
}

Ends LogFile::stored_ends(std::uint64_t size) const {
  return stored_ends(size, sample_from_start(size));
}

Ends LogFile::stored_ends(std::uint64_t size, std::string_view start) const {
  return {size, hash_of(start), hash_of(sample_before(size))};
}

}  // namespace borderline::detail
