// Where a filter gets its bytes.
#pragma once

#include <functional>

#include "support/byte_stream.hpp"

namespace borderline::detail::decoding {

// Behaves as ByteStream::read() does.
using Source = std::function<std::streamsize(char* buffer, std::streamsize size)>;

}  // namespace borderline::detail::decoding
