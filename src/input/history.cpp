#include "input/history.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace borderline::detail {
namespace {

// Makes system calls rare when a giant line is printed.
constexpr std::size_t kPageBytes = 128 << 10;

std::string temporary_directory() {
  const char* named = std::getenv("TMPDIR");
  return named != nullptr && *named != '\0' ? named : "/tmp";
}

InputError spill_error(int code) {
  return InputError("cannot keep a long line in " + temporary_directory() + ": " +
                    std::generic_category().message(code));
}

Descriptor open_nameless_file() {
  std::string path = temporary_directory() + "/borderline-XXXXXX";
  Descriptor file(::mkostemp(path.data(), O_CLOEXEC));
  if (!file) throw spill_error(errno);
  ::unlink(path.c_str());
  return file;
}

}  // namespace

void History::start(std::uint64_t offset, std::optional<StoredFile> file) {
  begin_ = memory_offset_ = offset;
  file_ = file;
  spill_ = Descriptor();
  memory_.clear();
  block_ = {};
  page_ = {};
}

void History::keep_from(std::uint64_t offset) {
  begin_ = std::max(begin_, offset);
  if (begin_ >= memory_offset_) {
    if (spill_) spill_ = Descriptor();
    // Waiting until half of the memory is dead keeps the moving linear.
    const std::uint64_t dead = begin_ - memory_offset_;
    if (dead >= memory_.size() / 2) {
      block_.remove_prefix(dead - std::min<std::uint64_t>(dead, memory_.size()));
      memory_.erase(0, dead);
      memory_offset_ = begin_;
    }
  }
  memory_ += block_;
  block_ = {};
  if (memory_.size() <= memory_limit_) return;
  if (!file_) spill();
  memory_offset_ += memory_.size();
  memory_.clear();
}

void History::spill() {
  if (!spill_) {
    spill_ = open_nameless_file();
    spill_offset_ = memory_offset_;
  }
  if (const int code = write_all(spill_.get(), memory_)) throw spill_error(code);
  if (begin_ > spill_offset_) {
    // A long -B slides through the file. Where holes cannot be made, it only takes more disk.
    ::fallocate(spill_.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0,
                static_cast<off_t>(begin_ - spill_offset_));
  }
}

std::string_view History::from(std::uint64_t offset) {
  const Stretch stretch = stretch_with(offset);
  return stretch.bytes.substr(offset - stretch.offset);
}

std::string_view History::until(std::uint64_t offset) {
  const Stretch stretch = stretch_with(offset - 1);
  return stretch.bytes.substr(0, offset - stretch.offset);
}

History::Stretch History::stretch_with(std::uint64_t offset) {
  if (offset >= block_offset()) return {block_offset(), block_};
  if (offset >= memory_offset_) return {memory_offset_, memory_};
  if (offset < page_.offset || offset >= page_.offset + page_.bytes.size()) {
    const std::uint64_t first = std::max(begin_, offset - offset % kPageBytes);
    const std::size_t size = std::min<std::uint64_t>(kPageBytes, memory_offset_ - first);
    char* buffer = page_buffer_.reserve(kPageBytes);
    page_ = {};
    const std::size_t count =
        file_ ? file_->read(first, buffer, size)
              : StoredFile{spill_.get()}.read(first - spill_offset_, buffer, size);
    if (count < size) throw FileShrank();
    page_ = {first, {buffer, size}};
  }
  return page_;
}

}  // namespace borderline::detail
