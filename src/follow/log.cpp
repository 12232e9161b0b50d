#include "follow/log.hpp"

#include <algorithm>

#include "support/find_byte.hpp"

namespace borderline::detail {
namespace {

// A compressed file that was written to this lately may be growing, rather than cut short.
constexpr std::chrono::seconds kStillBeingWritten{5};

}  // namespace

Log::Log(std::unique_ptr<LogFile> file, bool live) : file_(std::move(file)), live_(live) {}

void Log::resume(const Bookmark& bookmark) {
  mark_ = bookmark;
  const std::uint64_t size = mark_.content.ends.size;
  if (file_->is_plain()) {
    std::string tail = file_->sample_before(size);
    if (tail.size() < std::min<std::uint64_t>(size, kSampleBytes)) throw FileShrank();
    fingerprinter_ = {mark_.content, file_->head().substr(0, size), std::move(tail)};
  } else if (mark_.standing == Bookmark::Standing::kArchived && mark_.position.offset == size &&
             mark_.file == file_->status()) {
    phase_ = Phase::kEnded;
  }
}

// A writer that does not append goes on at its old offset when its log is truncated.
void Log::skip_leading_hole() {
  if (!file_->is_plain() || !file_->head().starts_with('\0')) return;
  file_->scan([this](std::uint64_t offset, std::string_view bytes) {
    const std::size_t zeros = std::min(bytes.find_first_not_of('\0'), bytes.size());
    fingerprinter_.feed(offset, bytes.substr(0, zeros));
    mark_.position.offset += zeros;
    return zeros == bytes.size();
  });
}

void Log::skip_to_end(std::optional<char> terminator, bool reads_all) {
  Bookmark end{.file = file_->status()};
  const auto after_last_line = [&](std::string_view bytes) {
    return terminator ? after_last(*terminator, bytes) : bytes.size();
  };
  if (reads_all || !file_->is_plain()) {
    Fingerprinter all;
    file_->scan([&](std::uint64_t offset, std::string_view bytes) {
      all.feed(offset, bytes);
      end.position.line += std::ranges::count(bytes, terminator.value_or('\n'));
      if (const std::size_t whole = after_last_line(bytes)) end.position.offset = offset + whole;
      return true;
    });
    end.content = all.fingerprint();
  } else {
    end.content = {file_->stored_ends(end.file.size), std::nullopt};
    for (std::uint64_t at = end.file.size; at > 0 && end.position.offset == 0;) {
      const std::size_t whole = after_last_line(file_->sample_before(at));
      at -= std::min<std::uint64_t>(at, kSampleBytes);
      if (whole > 0) end.position.offset = at + whole;
    }
  }
  resume(end);
}

bool Log::refresh() {
  const Bookmark before = bookmark();
  const Phase phase = std::exchange(phase_, Phase::kOutdated);
  mark_ = before;
  if (!file_->refresh()) return false;
  const FileStatus& now = file_->status();
  if (before.file != now) {
    if (phase != Phase::kReading) return false;  // a decoder that has stopped cannot go on
    const bool written_over = now.size == before.file.size && now.size <= kCheapToCheck;
    if (written_over && !file_->holds(before)) return false;
  }
  phase_ = phase;
  return true;
}

ReadStatus Log::claim(Block& block, BlockLimits most) {
  block.cut_short = false;
  char* const buffer = block.buffer.reserve(most.read);
  while (phase_ == Phase::kReading && allowance_ > 0) {
    const std::size_t count = read(buffer, most.read);
    if (count == 0) break;
    // A decoder has to start from the start.
    const std::uint64_t new_bytes = streamed_ - std::min(streamed_, mark_.position.offset);
    if (new_bytes == 0) continue;
    block.bytes =
        std::string_view(buffer, count).substr(count - std::min<std::uint64_t>(count, new_bytes));
    allowance_ -= std::min<std::uint64_t>(allowance_, block.bytes.size());
    return ReadStatus::kReady;
  }
  return phase_ == Phase::kEnded ? ReadStatus::kEnd : ReadStatus::kWouldBlock;
}

std::size_t Log::read(char* buffer, std::size_t size) {
  if (!stream_) open_stream();
  phase_ = Phase::kBroken;  // if it throws
  const std::streamsize count = stream_->read(buffer, static_cast<std::streamsize>(size));
  phase_ = count == ByteStream::kEnd ? Phase::kEnded : Phase::kReading;
  if (phase_ == Phase::kEnded) stream_ = nullptr;
  const auto bytes = static_cast<std::size_t>(std::max<std::streamsize>(count, 0));
  fingerprinter_.feed(streamed_, {buffer, bytes});
  streamed_ += bytes;
  return bytes;
}

void Log::open_stream() {
  const bool waits =
      !file_->is_compressed() || (live_ && file_->status().changed_within(kStillBeingWritten));
  streamed_ = file_->is_plain() ? mark_.position.offset : 0;
  stream_ =
      file_->open(streamed_, waits, [this](const std::string& text) { remarks_.push_back(text); });
}

std::uint64_t Log::known_remainder() const {
  const std::uint64_t size = file_->is_plain() ? file_->status().size : 0;
  return std::min(allowance_, size - std::min(size, std::max(streamed_, mark_.position.offset)));
}

void Log::mark(std::uint64_t offset, std::uint64_t line) {
  mark_.position.offset = offset;
  mark_.position.line = line;
}

Bookmark Log::bookmark() const {
  if (phase_ == Phase::kOutdated) return mark_;
  Bookmark bookmark = mark_;
  bookmark.standing =
      phase_ == Phase::kEnded ? Bookmark::Standing::kArchived : Bookmark::Standing::kOpen;
  bookmark.file = file_->status();
  if (fingerprinter_.size() > mark_.content.ends.size) {
    bookmark.content = fingerprinter_.fingerprint();
  }
  return bookmark;
}

}  // namespace borderline::detail
