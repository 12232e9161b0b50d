// How stored bytes are turned into text.
#pragma once

#include <cstdint>
#include <string>

namespace borderline {

struct DecodingOptions {
  // Undo gzip, zstd, xz, bzip2, lz4, lzip, .lzma and .Z, which are recognised by their first bytes.
  bool decompress = true;

  // Convert to UTF-8 any text that starts with a UTF-16 or UTF-32 byte-order mark, or that is in
  // `encoding`. What is not a character becomes U+FFFD.
  bool transcode = true;

  // The encoding of text that has no byte-order mark, as iconv names it. If this is empty, such
  // text is left as it is.
  std::string encoding;

  // Compressed data is refused if it needs more than this many bytes of earlier text in memory.
  std::uint64_t memory_limit = std::uint64_t{2} << 30;

  // The most threads that decompress one input, counting the caller's.
  unsigned threads = 1;
};

}  // namespace borderline
