#include "decode/signatures.hpp"

#include <algorithm>

#include "decode/container.hpp"
#include "support/utf8.hpp"

namespace borderline::detail::decoding {
namespace {

using namespace std::string_view_literals;

// An input matches if its bytes equal these in all bits but those set in `ignored`.
struct Signature {
  std::string_view bytes;
  std::string_view ignored;
  Format format;
};

// bzip2's magic numbers are printable, so its signature goes on past the block's checksum, to the
// top of a number that is under 900,000 in every block. No printable byte passes for that.
constexpr Signature kSignatures[] = {
    {"\x1F\x8B\x08", "", {"gzip", read_gzip_member}},
    {"\x28\xB5\x2F\xFD", "", {"zstd", read_zstd_frame}},
    {"\x50\x2A\x4D\x18", "\x0F", {"zstd or lz4", read_skippable_frame}},
    {"\xFD\x37zXZ\0"sv, "", {"xz", read_xz_stream}},
    {"BZh01AY&SY\0\0\0\0\0"sv,
     "\0\0\0\x0F\0\0\0\0\0\0\xFF\xFF\xFF\xFF\x87"sv,
     {"bzip2", read_bzip2_stream}},
    {"BZh0\x17\x72\x45\x38\x50\x90", "\0\0\0\x0F"sv, {"bzip2", read_bzip2_stream}},
    {"\x04\x22\x4D\x18", "", {"lz4", read_lz4_frame}},
    {"\x02\x21\x4C\x18", "", {"lz4", read_legacy_lz4_frame}},
    {"PK\x03\x04", "", {"zip", nullptr}},
    {"7z\xBC\xAF\x27\x1C", "", {"7z", nullptr}},
    {"\x1F\x9D\x80", "\0\0\x1F"sv, {".Z", nullptr}},
    {"Rar!\x1A\x07", "", {"rar", nullptr}},
    {"LZIP\x01", "", {"lzip", nullptr}},
    {"\x89LZO\0\r\n\x1A\n"sv, "", {"lzop", nullptr}},
    // No magic number, but the usual properties, any dictionary, and "size unknown".
    {"\x5D\0\0\0\0\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF"sv, "\0\0\0\xFF\xFF"sv, {".lzma", nullptr}},
};

// The longer of two marks that start alike comes first.
constexpr ByteOrderMark kMarks[] = {
    {"\xFF\xFE\0\0"sv, "UTF-32LE"}, {"\0\0\xFE\xFF"sv, "UTF-32BE"},  {"\xFF\xFE", "UTF-16LE"},
    {"\xFE\xFF", "UTF-16BE"},       {utf8::kByteOrderMark, "UTF-8"},
};

// Whether they agree as far as both go.
bool agree(std::string_view head, std::string_view bytes, std::string_view ignored = {}) {
  for (std::size_t i = 0; i < std::min(head.size(), bytes.size()); ++i) {
    if (((head[i] ^ bytes[i]) & ~(i < ignored.size() ? ignored[i] : 0)) != 0) return false;
  }
  return true;
}

}  // namespace

Recognition<Format> recognise_format(std::string_view head, bool whole) {
  for (const Signature& signature : kSignatures) {
    if (!agree(head, signature.bytes, signature.ignored)) continue;
    if (head.size() >= signature.bytes.size()) return {&signature.format};
    if (!whole) return {.undecided = true};
  }
  return {};
}

Recognition<ByteOrderMark> recognise_mark(std::string_view head, bool whole) {
  for (const ByteOrderMark& mark : kMarks) {
    if (!agree(head, mark.bytes)) continue;
    if (head.size() >= mark.bytes.size()) return {&mark};
    if (!whole) return {.undecided = true};
  }
  return {};
}

}  // namespace borderline::detail::decoding
