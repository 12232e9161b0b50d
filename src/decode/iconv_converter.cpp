// Any encoding that the system's iconv knows.
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "decode/converter.hpp"
#include "support/byte_stream.hpp"

namespace borderline::detail::decoding {
namespace {

class Iconv {
 public:
  explicit Iconv(const std::string& encoding) : handle_(iconv_open("UTF-8", encoding.c_str())) {
    if (reinterpret_cast<std::intptr_t>(handle_) != -1) return;
    if (errno != EINVAL) throw InputError::from_errno();
    throw InputError("unknown encoding '" + encoding + "'; 'iconv -l' lists the known ones");
  }
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() { iconv_close(handle_); }

  // Returns 0, or the errno that stopped it. With no `stored` data at all, it flushes.
  int run(std::string_view& stored, std::span<char>& text) {
    char* in = const_cast<char*>(stored.data());
    char* out = text.data();
    std::size_t in_left = stored.size();
    std::size_t out_left = text.size();
    const bool failed = iconv(handle_, &in, &in_left, &out, &out_left) == SIZE_MAX;
    stored = {in, in_left};
    text = {out, out_left};
    return failed ? errno : 0;
  }

 private:
  iconv_t handle_;
};

// The fewest bytes that make a character. Skipping fewer after an error would misread the rest.
std::size_t unit_bytes(const std::string& encoding) {
  for (const std::size_t size : {1, 2}) {
    std::array<char, Converter::kMinRoom> room{};
    std::string_view zeros("\0\0", size);
    std::span<char> text = room;
    if (Iconv(encoding).run(zeros, text) != EINVAL) return size;
  }
  return 4;
}

class IconvConverter : public Converter {
 public:
  explicit IconvConverter(const std::string& encoding)
      : iconv_(encoding), unit_bytes_(unit_bytes(encoding)) {}

  void convert(std::string_view& stored, std::span<char>& text) override {
    while (!stored.empty() && iconv_.run(stored, text) == EILSEQ &&
           text.size() >= kReplacementCharacter.size()) {
      append(text, kReplacementCharacter);
      stored.remove_prefix(std::min(unit_bytes_, stored.size()));
    }
  }

  void flush(std::span<char>& text) override {
    std::string_view nothing;
    iconv_.run(nothing, text);
  }

 private:
  Iconv iconv_;
  std::size_t unit_bytes_;
};

}  // namespace

std::unique_ptr<Converter> make_iconv_converter(const std::string& encoding) {
  return std::make_unique<IconvConverter>(encoding);
}

}  // namespace borderline::detail::decoding
