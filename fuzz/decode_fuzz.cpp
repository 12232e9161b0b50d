// Whatever the bytes, decoding them must give one outcome, however they are split and however many
// threads guess at their pieces; and bytes that need no decoding must pass unchanged.
// Start it from a folder of small compressed files.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "../tests/unit/decode/replay.hpp"
#include "decode/signatures.hpp"

namespace {

using namespace borderline::detail;
using namespace borderline::detail::replay;

// A few bytes can stand for gigabytes, which would only slow the fuzzer down.
constexpr std::size_t kMaxText = 1 << 20;
constexpr std::uint64_t kMemoryLimit = 16 << 20;

void require_agreement(const Outcome& one, const Outcome& other) {
  if (one.text.size() >= kMaxText || other.text.size() >= kMaxText || agree(one, other)) return;
  for (const Outcome* outcome : {&one, &other}) {
    std::fprintf(stderr, "%zu bytes, error '%s', warnings '%s'\n", outcome->text.size(),
                 outcome->error.c_str(), outcome->warnings.c_str());
  }
  std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view stored(reinterpret_cast<const char*>(data), size);
  // .lzma with unusual properties is recognised only if its header arrives in one piece.
  const decoding::Format* const format = decoding::recognise_format(stored, true).kind;
  if (format != nullptr && format->name == std::string_view(".lzma") && stored[0] != 0x5D) return 0;
  const auto seed = static_cast<unsigned>(std::hash<std::string_view>()(stored));
  const Conditions whole{.options = {.memory_limit = kMemoryLimit}, .most_text = kMaxText};
  Conditions split = whole;
  split.options.threads = 3;
  split.largest_arrival = 1 + seed % 100;
  split.buffer_bytes = 50 + seed / 100 % 1000;
  split.seed = seed;

  const Outcome outcome = decoded(stored, whole);
  require_agreement(outcome, decoded(stored, split));
  Outcome unchanged{std::string(stored)};
  const Warn note = [&unchanged](const std::string& text) { unchanged.warnings += text + '\n'; };
  if (needs_decoding(stored, whole.options, note)) {
    require_agreement(decompressed_in_miniature(stored, whole),
                      decompressed_in_miniature(stored, split));
  } else {
    require_agreement(outcome, unchanged);
  }
  return 0;
}
