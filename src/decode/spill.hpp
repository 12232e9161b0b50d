// Makes a stream's bytes seekable.
#pragma once

#include <memory>
#include <string>

#include "decode/stored_bytes.hpp"

namespace borderline::detail::decoding {

std::unique_ptr<SeekableBytes> hold_in_memory(std::string bytes);

// Copies all that `reader` has left into a file with no name, in $TMPDIR or else /tmp. Throws
// InputError.
std::unique_ptr<SeekableBytes> spill(StoredReader& reader);

}  // namespace borderline::detail::decoding
