#include "input/reader.hpp"

#include <unistd.h>

#include <boost/iostreams/categories.hpp>
#include <boost/iostreams/compose.hpp>
#include <boost/iostreams/read.hpp>

#include "borderline/decoding_filter.hpp"
#include "input/descriptor_stream.hpp"

namespace borderline::detail {
namespace {

// Large enough to make system calls rare, small enough to stay in the second-level cache.
constexpr std::streamsize kReadBytes = 128 << 10;

}  // namespace

// A non-blocking Boost.Iostreams source. Iostreams copies its devices, so this one borrows.
class DescriptorSource {
 public:
  using char_type = char;
  using category = boost::iostreams::source_tag;

  explicit DescriptorSource(DescriptorStream& stream) : stream_(&stream) {}

  std::streamsize read(char* buffer, std::streamsize size) { return stream_->read(buffer, size); }

 private:
  DescriptorStream* stream_;
};

// Composed, and not pushed on a filtering_istream, which would copy each byte through two buffers.
struct Reader::Chain {
  Chain(const OpenFile& file, const DecodingFilter& filter)
      : stored(file.descriptor(), file.is_live()), text(filter, DescriptorSource(stored)) {}

  DescriptorStream stored;
  boost::iostreams::composite<DecodingFilter, DescriptorSource> text;
};

Reader::Reader(const std::string& path, const DecodeOptions& options, const Warn& warn)
    : file_(path == "-" ? OpenFile::borrow(STDIN_FILENO) : OpenFile(path.c_str())),
      chain_(std::make_unique<Chain>(file_, DecodingFilter(options, warn))) {}

Reader::~Reader() = default;

std::string_view Reader::next(const std::function<void()>& before_waiting) try {
  char* const buffer = buffer_.reserve(kReadBytes);
  for (;;) {
    const std::streamsize count = boost::iostreams::read(chain_->text, buffer, kReadBytes);
    if (count == ByteStream::kEnd) return {};
    if (count != ByteStream::kWouldBlock) return {buffer, static_cast<std::size_t>(count)};
    if (before_waiting) before_waiting();
    wait_for_input(file_.descriptor(), std::chrono::milliseconds(-1));
  }
} catch (const DecodingError& error) {
  throw InputError(error.what());
}

std::string Reader::rest(std::size_t limit) {
  const auto check = [limit](std::size_t size) {
    if (size > limit)
      throw InputError("longer than the limit of " + std::to_string(limit) + " bytes");
  };
  const std::size_t stored_size = S_ISREG(file_.status().st_mode) ? file_.status().st_size : 0;
  check(stored_size);
  std::string all;
  all.reserve(stored_size);
  for (std::string_view piece = next(); !piece.empty(); piece = next()) {
    check(all.size() + piece.size());
    all += piece;
  }
  return all;
}

}  // namespace borderline::detail
