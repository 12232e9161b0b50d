// The decoders as Boost.Iostreams input filters. Unlike the stock ones, these return what has
// arrived rather than wait to fill the buffer, and hand over all good text before they throw.
#pragma once

#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/read.hpp>
#include <memory>

#include "decode/decompressor.hpp"
#include "decode/transcoder.hpp"

namespace borderline::detail::decoding {

template <typename Decoder>
class Filter {
 public:
  using char_type = char;
  using category = boost::iostreams::multichar_input_filter_tag;

  explicit Filter(std::shared_ptr<Decoder> decoder) : decoder_(std::move(decoder)) {}

  template <typename Device>
  std::streamsize read(Device& device, char* buffer, std::streamsize size) {
    const auto source = [&device](char* stored, std::streamsize room) {
      return boost::iostreams::read(device, stored, room);
    };
    return decoder_->read(source, buffer, size);
  }

 private:
  std::shared_ptr<Decoder> decoder_;  // shared, because Iostreams copies its filters
};

// A ByteStream as a Boost.Iostreams source.
class StreamDevice {
 public:
  using char_type = char;
  using category = boost::iostreams::source_tag;

  explicit StreamDevice(std::shared_ptr<ByteStream> stream) : stream_(std::move(stream)) {}

  std::streamsize read(char* buffer, std::streamsize size) { return stream_->read(buffer, size); }

 private:
  std::shared_ptr<ByteStream> stream_;
};

// A ByteStream seen through a filter, with no buffer in between.
template <typename Decoder>
class FilteredStream : public ByteStream {
 public:
  template <typename... Arguments>
  explicit FilteredStream(std::unique_ptr<ByteStream> stored, Arguments&&... arguments)
      : device_(std::move(stored)),
        filter_(std::make_shared<Decoder>(std::forward<Arguments>(arguments)...)) {}

  std::streamsize read(char* buffer, std::streamsize size) override {
    return boost::iostreams::read(filter_, device_, buffer, size);
  }

 private:
  StreamDevice device_;
  Filter<Decoder> filter_;
};

}  // namespace borderline::detail::decoding
