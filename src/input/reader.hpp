// Reads a named input from start to end, decoded, for callers that need no threads of their own.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "decode/decode.hpp"
#include "support/descriptor.hpp"

namespace borderline::detail {

class Reader {
 public:
  // "-" is standard input. This and the other members throw InputError.
  Reader(const std::string& path, const DecodeOptions& options, const Warn& warn);

  // The next bytes, valid until the next call; empty at the end. Returns what has arrived, and if
  // nothing has, calls `before_waiting` and waits.
  std::string_view next(const std::function<void()>& before_waiting = {});

  // Everything that is left. Throws if that is more than `limit` bytes.
  std::string rest(std::size_t limit);

 private:
  Descriptor owned_;
  int descriptor_ = 0;
  std::size_t stored_size_ = 0;  // 0 if unknown
  std::unique_ptr<ByteStream> stream_;
  std::unique_ptr<char[]> buffer_;
};

}  // namespace borderline::detail
