// A ByteStream that calls a function to read.
#pragma once

#include <functional>
#include <utility>

#include "support/byte_stream.hpp"

namespace borderline::detail {

class FunctionStream final : public ByteStream {
 public:
  using Read = std::function<std::streamsize(char*, std::streamsize)>;

  explicit FunctionStream(Read function) : read_(std::move(function)) {}

  std::streamsize read(char* buffer, std::streamsize size) override { return read_(buffer, size); }

 private:
  Read read_;
};

}  // namespace borderline::detail
