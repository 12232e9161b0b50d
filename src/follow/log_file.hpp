// An open file that holds a log, plain or encoded, seen as it was at the last refresh().
#pragma once

#include <functional>

#include "decode/decode.hpp"
#include "follow/bookmark.hpp"
#include "input/stored_file.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

// A log up to this size is checked whole in a millisecond or two.
inline constexpr std::uint64_t kCheapToCheck = 8 << 20;

// The members throw InputError.
class LogFile {
 public:
  // Takes the offset of some bytes and the bytes, and returns whether to go on.
  using Visit = std::function<bool(std::uint64_t, std::string_view)>;

  LogFile(const std::string& name, DecodeOptions options);
  LogFile(const LogFile&) = delete;
  LogFile& operator=(const LogFile&) = delete;
  ~LogFile() = default;

  int descriptor() const { return descriptor_.get(); }
  const FileStatus& status() const { return status_; }
  bool is_plain() const { return plain_; }
  bool is_compressed() const { return compressed_; }

  // Takes in what was appended. Returns false, and changes nothing, if the rest has not stayed.
  bool refresh();

  // The first kSampleBytes of the log, decoded.
  const std::string& head();

  // Whether the log begins with what the bookmark covers.
  bool holds(const Bookmark& bookmark);

  // The log from its start or, if it is plain, from any offset. A stream that `waits` does not end
  // with the file, but goes on after a refresh().
  std::unique_ptr<ByteStream> open(std::uint64_t offset, bool waits, const Warn& warn) const;

  // Reads the log from its start, up to any damage. Returns false if it met some.
  bool scan(const Visit& visit) const;

  // The last kSampleBytes before `end`, as they are stored.
  std::string sample_before(std::uint64_t end) const;
  Ends stored_ends(std::uint64_t size) const;

 private:
  std::string sample_from_start(std::uint64_t size) const;
  Ends stored_ends(std::uint64_t size, std::string_view start) const;
  bool holds_all(const Fingerprint& content) const;

  Descriptor descriptor_;
  DecodeOptions options_;
  FileStatus status_;
  Ends ends_;
  bool plain_ = true;
  bool compressed_ = false;
  std::optional<std::string> head_;
};

}  // namespace borderline::detail
