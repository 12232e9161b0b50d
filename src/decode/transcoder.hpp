// Runs a converter over a stream, whose reads may stop in the middle of a character.
#pragma once

#include <array>
#include <exception>
#include <memory>

#include "decode/converter.hpp"
#include "decode/source.hpp"

namespace borderline::detail::decoding {

class Transcoder {
 public:
  explicit Transcoder(std::unique_ptr<Converter> converter);

  // Behaves as ByteStream::read() does.
  std::streamsize read(const Source& source, char* buffer, std::streamsize size);

 private:
  std::streamsize read_into(const Source& source, std::span<char> room);
  bool refill(const Source& source);

  std::unique_ptr<Converter> converter_;
  std::unique_ptr<char[]> buffer_;
  std::string_view stored_;  // the part of `buffer_` that is not yet converted
  bool ended_ = false;
  std::exception_ptr failure_;

  // For callers whose buffers may not hold a character.
  std::array<char, Converter::kLeastRoom> staging_{};
  std::string_view staged_;
};

}  // namespace borderline::detail::decoding
