// How the Boost.Iostreams filters of this library read their sources. Nothing here is public API.
#pragma once

#include <algorithm>
#include <boost/iostreams/read.hpp>
#include <functional>
#include <ios>
#include <streambuf>
#include <type_traits>

namespace borderline::detail {

// Returns how many bytes it stored, -1 at the end, or 0 if there are none for now.
using FilterSource = std::function<std::streamsize(char*, std::streamsize)>;

// Asked for more than it holds, a stream buffer waits for the rest, and loses what it held if its
// device then throws. So the result asks only for what the buffer holds.
template <typename Source>
FilterSource filter_source(Source& source) {
  return [&source](char* buffer, std::streamsize size) {
    if constexpr (std::is_base_of_v<std::streambuf, Source>) {
      if (source.sgetc() == std::streambuf::traits_type::eof()) {
        size = 1;  // only Boost's read() tells the end from a source that would block
      } else if (const std::streamsize held = source.in_avail(); held > 0) {
        size = std::min(size, held);
      }
    }
    return boost::iostreams::read(source, buffer, size);
  };
}

}  // namespace borderline::detail
