// Searching a part of a file so that the parts of any partition add up to the whole answer.
#pragma once

#include "input/file_source.hpp"
#include "search/stages.hpp"

namespace borderline::detail {

struct ByteRange {
  std::uint64_t begin = 0;
  std::uint64_t end = kUnlimited;
};

// Confines `source` to what must be read for the lines, or occurrences, that start in the range,
// and returns the origin for their search. Throws InputError.
Origin confine_to_range(FileSource& source, ByteRange range, const Query& query);

}  // namespace borderline::detail
