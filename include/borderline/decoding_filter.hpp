// A Boost.Iostreams input filter that turns stored bytes into text. Link borderline::search.
//
//   boost::iostreams::filtering_istream in;
//   in.push(borderline::DecodingFilter());
//   in.push(boost::iostreams::file_source("app.log.2.gz", std::ios::binary), 1 << 16);
//   in.exceptions(std::ios::badbit);  // or else the stream catches errors, and only sets badbit
//   for (std::string line; std::getline(in, line);) use(line);
//
// The filter recognises the format from the first bytes, and passes plain text on unchanged. It
// takes one buffer of its source at a time, so give the source a large one, as above.
#pragma once

#include <boost/iostreams/categories.hpp>
#include <functional>
#include <ios>
#include <memory>
#include <stdexcept>
#include <string>

#include "borderline/decoding_options.hpp"
#include "borderline/filter_source.hpp"

namespace borderline {

// The input is truncated or damaged, or needs more memory than the options allow. what() names the
// format, the fault and its offset in the stored bytes.
class DecodingError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class DecodingFilter {
 public:
  using char_type = char;
  struct category : boost::iostreams::multichar_input_filter_tag,
                    boost::iostreams::closable_tag,
                    boost::iostreams::optimally_buffered_tag {};

  // Called from within read() about what does not stop it, such as stray bytes that were skipped.
  using WarningHandler = std::function<void(const std::string&)>;

  // Throws std::invalid_argument if iconv does not know `options.encoding`.
  explicit DecodingFilter(DecodingOptions options = {}, WarningHandler on_warning = {});

  // A copy has the same options and handler, and stands at the start of an input of its own.
  DecodingFilter(const DecodingFilter& other);
  DecodingFilter& operator=(const DecodingFilter& other);
  ~DecodingFilter();

  // Returns how many bytes of text it stored, -1 at the end, or 0 if a non-blocking source has
  // nothing for now. With one thread it turns to the source only when it has no text to return, so
  // a blocking source delays nothing that has arrived. With more threads it reads ahead.
  //
  // Every good byte is returned first. After that, each call throws DecodingError, or else whatever
  // the source threw.
  template <typename Source>
  std::streamsize read(Source& source, char* buffer, std::streamsize size) {
    return read_from(detail::filter_source(source), buffer, size);
  }

  // Frees the decoder's memory and threads. The next read() starts a new input.
  template <typename Source>
  void close(Source& /*source*/) {
    reset();
  }

  // Large enough for the codecs to run at full speed.
  std::streamsize optimal_buffer_size() const { return 128 << 10; }

 private:
  using ReadSource = detail::FilterSource;
  class State;

  std::streamsize read_from(const ReadSource& source, char* buffer, std::streamsize size);
  void reset();

  DecodingOptions options_;
  WarningHandler on_warning_;
  std::unique_ptr<State> state_;  // null until the first read()
};

}  // namespace borderline
