// Holds back the first bytes of a stream just until they tell how to read it.
#pragma once

#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "support/byte_stream.hpp"

namespace borderline::detail::decoding {

struct FilterChoice {
  // Puts a filter on the stream. Empty if its bytes are to pass as they are.
  std::function<std::unique_ptr<ByteStream>(std::unique_ptr<ByteStream>)> wrap;
  std::size_t skipped = 0;  // bytes at the start that the filter is not to see
};

// Returns nothing while `head` is too short to tell; `whole` says that no more will come.
using ChooseFilter = std::function<std::optional<FilterChoice>(std::string_view head, bool whole)>;

// `head`, and then `rest`, which is null if the stream has ended or has thrown `failure`.
std::unique_ptr<ByteStream> put_back(std::string head, std::unique_ptr<ByteStream> rest,
                                     std::exception_ptr failure);

std::unique_ptr<ByteStream> sniff(std::unique_ptr<ByteStream> stream, ChooseFilter choose);

}  // namespace borderline::detail::decoding
