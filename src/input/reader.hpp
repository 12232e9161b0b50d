// Reads a named input from start to end, decoded, for callers that need no threads of their own.
// It is a Boost.Iostreams chain: a source on the file's descriptor, and a DecodingFilter.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "decode/decode.hpp"
#include "input/open_file.hpp"
#include "support/buffer.hpp"

namespace borderline::detail {

class Reader {
 public:
  // "-" is standard input. This and the other members throw InputError.
  Reader(const std::string& path, const DecodeOptions& options, const Warn& warn);
  ~Reader();

  // The next bytes, valid until the next call; empty at the end. Returns what has arrived, and if
  // nothing has, calls `before_waiting` and waits.
  std::string_view next(const std::function<void()>& before_waiting = {});

  // Everything that is left. Throws if that is more than `limit` bytes.
  std::string rest(std::size_t limit);

  int descriptor() const { return file_.descriptor(); }

 private:
  struct Chain;

  OpenFile file_;
  std::unique_ptr<Chain> chain_;
  Buffer buffer_;
};

}  // namespace borderline::detail
