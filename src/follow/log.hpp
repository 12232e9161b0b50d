// A log as a source of blocks: read on from a bookmark, and fingerprinted on the way.
#pragma once

#include <vector>

#include "follow/log_file.hpp"
#include "input/source.hpp"

namespace borderline::detail {

// The members throw InputError.
class Log final : public Source {
 public:
  // `live` if the caller will come back for more.
  Log(std::unique_ptr<LogFile> file, bool live);

  // At most one of these, before the first claim. With no `terminator` there are no lines.
  void resume(const Bookmark& bookmark);
  void skip_leading_hole();
  void skip_to_end(std::optional<char> terminator, bool reads_all);

  // Takes in what was appended. Returns false if the file has to be recognised anew.
  bool refresh();

  // Claims yield at most so many bytes more, and then would block.
  void allow(std::uint64_t bytes) { allowance_ = bytes; }
  bool is_held_back() const { return allowance_ == 0; }

  std::optional<std::string_view> head() override { return file_->head(); }
  ReadStatus claim(Block& block, BlockLimits most) override;
  bool has_failed() const override { return phase_ == Phase::kBroken; }
  std::uint64_t known_remainder() const override;

  // The search is done with all before this place.
  void mark(std::uint64_t offset, std::uint64_t line);
  std::uint64_t offset() const { return mark_.position.offset; }
  std::uint64_t line() const { return mark_.position.line; }

  // But for the path.
  Bookmark bookmark() const;

  LogFile& file() const { return *file_; }

  // What the decoder had to say since the last call.
  std::vector<std::string> take_remarks() { return std::exchange(remarks_, {}); }

 private:
  enum class Phase { kReading, kEnded, kBroken, kOutdated };

  std::size_t read(char* buffer, std::size_t size);
  void open_stream();

  std::unique_ptr<LogFile> file_;
  bool live_;
  Phase phase_ = Phase::kReading;
  Bookmark mark_;  // its content counts until the fingerprinter has got as far
  Fingerprinter fingerprinter_;
  std::unique_ptr<ByteStream> stream_;
  std::uint64_t streamed_ = 0;
  std::uint64_t allowance_ = UINT64_MAX;
  std::vector<std::string> remarks_;
};

}  // namespace borderline::detail
