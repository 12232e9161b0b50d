// Whatever the bytes, reading them as an archive must come to an end, and must give the same
// members from a file as from a stream. Start it from a folder of small archives.
#include <cstdint>
#include <cstdlib>

#include "../tests/unit/decode/listing.hpp"

using namespace borderline::detail;
using namespace borderline::detail::replay;

// libarchive allocates whatever a header asks for, and copes with being refused.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" const char* __asan_default_options() {
  return "max_allocation_size_mb=64:allocator_may_return_null=1";
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // A few bytes can stand for gigabytes, which would only slow the fuzzer down.
  constexpr std::size_t kMaxText = 1 << 16;
  const std::string_view stored(reinterpret_cast<const char*>(data), size);
  // 7z is parsed by libarchive alone.
  if (recognise_archive(stored) == ArchiveFormat::kSevenZip) return 0;
  const std::unique_ptr<Archive> file = open_as_file(stored);
  if (!file) return 0;
  const Listing from_file = list(*file, kMaxText);

  const auto seed = static_cast<unsigned>(std::hash<std::string_view>()(stored));
  const Contents stream = open_as_stream(
      stored, {.options = {.decompress = false}, .largest_arrival = 1 + seed % 2000, .seed = seed});
  if (!stream.archive) return 0;  // its first name holds a line feed
  const Listing from_stream = list(*stream.archive, kMaxText);

  const auto is_sound = [](const Listing& listing) {
    return std::ranges::all_of(listing, [](const Listed& listed) {
      return listed.error.empty() && listed.text.size() < kMaxText;
    });
  };
  if (is_sound(from_file) && from_file != from_stream) std::abort();
  return 0;
}
