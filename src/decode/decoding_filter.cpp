#include "borderline/decoding_filter.hpp"

#include <exception>
#include <utility>

#include "decode/decode.hpp"
#include "support/function_stream.hpp"

namespace borderline {

using detail::ByteStream;
using detail::InputError;

// The decoders expect a source that never waits. A Boost source may, so they are told that it would
// block until they have no text left to give.
class DecodingFilter::State {
 public:
  State(const DecodingOptions& options, const WarningHandler& on_warning)
      : reads_ahead_(options.threads > 1),
        text_(detail::decode(
            std::make_unique<detail::FunctionStream>(std::bind_front(&State::read_source, this)),
            options, on_warning)) {}

  std::streamsize read(const ReadSource& source, char* buffer, std::streamsize size) try {
    source_ = &source;
    source_would_block_ = false;
    for (may_read_ = reads_ahead_;; may_read_ = true) {
      const std::streamsize count = text_->read(buffer, size);
      if (count != ByteStream::kWouldBlock || source_would_block_) return count;
    }
  } catch (const InputError& error) {
    if (source_failure_) std::rethrow_exception(source_failure_);
    throw DecodingError(error.what());
  }

 private:
  std::streamsize read_source(char* buffer, std::streamsize size) {
    if (source_ended_) return ByteStream::kEnd;
    if (!source_failure_) {
      if (!std::exchange(may_read_, reads_ahead_)) return ByteStream::kWouldBlock;
      try {
        const std::streamsize count = (*source_)(buffer, size);
        source_would_block_ = count == ByteStream::kWouldBlock;
        source_ended_ = count == ByteStream::kEnd;
        return count;
      } catch (...) {
        source_failure_ = std::current_exception();
      }
    }
    // The decoders hand over their text before they pass on an InputError.
    throw InputError("the source failed");
  }

  const bool reads_ahead_;
  const ReadSource* source_ = nullptr;  // valid during read()
  bool may_read_ = false;
  bool source_would_block_ = false;
  bool source_ended_ = false;
  std::exception_ptr source_failure_;
  std::unique_ptr<ByteStream> text_;
};

DecodingFilter::DecodingFilter(DecodingOptions options, WarningHandler on_warning)
    : options_(std::move(options)), on_warning_(std::move(on_warning)) {
  try {
    if (!options_.encoding.empty()) detail::check_encoding(options_.encoding);
  } catch (const InputError& error) {
    throw std::invalid_argument(error.what());
  }
}

DecodingFilter::DecodingFilter(const DecodingFilter& other)
    : options_(other.options_), on_warning_(other.on_warning_) {}

DecodingFilter& DecodingFilter::operator=(const DecodingFilter& other) {
  if (this == &other) return *this;
  options_ = other.options_;
  on_warning_ = other.on_warning_;
  reset();
  return *this;
}

DecodingFilter::~DecodingFilter() = default;

std::streamsize DecodingFilter::read_from(const ReadSource& source, char* buffer,
                                          std::streamsize size) {
  if (size <= 0) return 0;
  if (!state_) state_ = std::make_unique<State>(options_, on_warning_);
  return state_->read(source, buffer, size);
}

void DecodingFilter::reset() { state_.reset(); }

}  // namespace borderline
