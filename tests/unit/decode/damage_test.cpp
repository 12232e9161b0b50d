// Input that is cut short or altered: the good text comes first, and then an error.
#include <pthread.h>

#include "unit/decode/samples.hpp"

namespace borderline::detail::replay {
namespace {

struct Sample {
  const char* format;
  const char* compress;
  const char* decompress;
};

// Each makes several pieces of a small text, or else two streams.
constexpr Sample kSamples[] = {
    {"gzip", "split -b 200 --filter=gzip", "gzip -d"},
    {"gzip", "split -b 200 --filter=bgzip", "gzip -d"},
    {"zstd", "split -b 150 --filter='zstd -q'", "zstd -dq"},
    {"xz", "xz -0 -T2 --block-size=200", "xz -d"},
    {"bzip2", "split -b 200 --filter='bzip2 -1'", "bzip2 -d"},
    {"lz4", "lz4 -q -B150 -BX", "lz4 -dq"},
    {"lz4", "lz4 -q -B150 -BD", "lz4 -dq"},
    {"lzip", "split -b 200 --filter='lzip -0'", "lzip -d"},
};

constexpr std::size_t kSampleTextBytes = 400;

// ThreadSanitizer takes very long to start a thread, and has nothing new to see at each byte.
#ifdef __SANITIZE_THREAD__
constexpr std::size_t kStride = 17;
#else
constexpr std::size_t kStride = 1;
#endif

// These tests start thousands of threads, and AddressSanitizer marks the whole stack of each.
#ifdef __SANITIZE_ADDRESS__
const bool kStacksAreSmall = [] {
  pthread_attr_t attributes;
  return pthread_attr_init(&attributes) == 0 &&
         pthread_attr_setstacksize(&attributes, 256 << 10) == 0 &&
         pthread_setattr_default_np(&attributes) == 0;
}();
#endif

const Conditions kAlone{.buffer_bytes = 4096};

// One thread on whole input, and several on crumbs, must agree.
Outcome agreed_outcome(std::string_view stored, unsigned seed) {
  Outcome alone = decompressed_in_miniature(stored, kAlone);
  const Conditions shared{
      .options = {.threads = 3}, .largest_arrival = 50, .buffer_bytes = 300, .seed = seed};
  const Outcome together = decompressed_in_miniature(stored, shared);
  EXPECT_TRUE(agree(together, alone)) << gives(together, alone).message();
  return alone;
}

bool tool_accepts(const Sample& sample, std::string_view stored) {
  return output_of(std::string(sample.decompress) + " >/dev/null 2>&1; echo $?", stored) == "0\n";
}

TEST(Damage, ACutAtAnyLengthGivesAPrefixAndSaysWhere) {
  const std::string text = log_text(kSampleTextBytes);
  for (const Sample& sample : kSamples) {
    const std::string stored = output_of(sample.compress, text);
    std::size_t most_text = 0;
    for (std::size_t missing = 1; missing < stored.size(); missing += kStride) {
      const std::size_t size = stored.size() - missing;
      SCOPED_TRACE(std::string(sample.compress) + ", cut at " + std::to_string(size));
      const Outcome outcome = agreed_outcome(stored.substr(0, size), size);
      ASSERT_TRUE(text.starts_with(outcome.text));
      most_text = std::max(most_text, outcome.text.size());
      if (outcome.error.empty()) {
        ASSERT_TRUE(tool_accepts(sample, stored.substr(0, size)));  // between two streams
      } else {
        ASSERT_TRUE(outcome.error.ends_with("is truncated at offset " + std::to_string(size)))
            << outcome.error;
        ASSERT_TRUE(size < 15 || outcome.error.starts_with(sample.format)) << outcome.error;
      }
    }
    EXPECT_EQ(most_text, text.size()) << sample.compress;
  }
}

TEST(Damage, ACutInsideASignatureIsNotTakenForText) {
  for (const auto& [command, shortest] : {std::pair{"gzip", 2},
                                          {"zstd -q", 4},
                                          {"xz -0", 4},
                                          {"bzip2", 10},
                                          {"lz4 -q", 3},
                                          {"lzip -0", 5},
                                          {"xz -0 -F lzma", 6}}) {
    const std::string stored = output_of(command, "disk full\n");
    for (std::size_t size = shortest; size < stored.size(); ++size) {
      EXPECT_TRUE(needs_decoding(stored.substr(0, size), {}, {})) << command << size;
      EXPECT_TRUE(contains(decoded(stored.substr(0, size), {.largest_arrival = 3}).error,
                           "is truncated at offset " + std::to_string(size)))
          << command;
    }
  }
}

TEST(Damage, LzwGivesWhatUncompressDoes) {
  const std::string stored = output_of("compress", log_text(kSampleTextBytes));
  std::size_t reported = 0;
  for (std::size_t size = 3; size < stored.size(); size += 5) {
    const Outcome outcome = agreed_outcome(stored.substr(0, size), size);
    EXPECT_EQ(outcome.text, output_of("compress -d", stored.substr(0, size))) << size;
    reported += outcome.error.starts_with(".Z data is truncated") ? 1 : 0;
  }
  EXPECT_GT(reported, 0U);
  EXPECT_TRUE(contains(decoded(stored + "\xFF\xFF\xFF").error, ".Z data is damaged"));
}

TEST(Damage, AFlippedBitAnywhereIsHarmlessOrReported) {
  const std::string text = log_text(kSampleTextBytes);
  for (const Sample& sample : kSamples) {
    const std::string stored = output_of(sample.compress, text);
    for (std::size_t at = 0; at < stored.size(); at += kStride) {
      SCOPED_TRACE(std::string(sample.compress) + ", flipped at " + std::to_string(at));
      std::string flipped = stored;
      flipped[at] = static_cast<char>(flipped[at] ^ 1 << at % 8);
      const Outcome outcome = agreed_outcome(flipped, at + 1);
      ASSERT_TRUE(outcome.text == text || !outcome.error.empty() || !outcome.warnings.empty());
      // What a cut at that byte would leave is not lost.
      ASSERT_TRUE(
          outcome.text.starts_with(decompressed_in_miniature(stored.substr(0, at), kAlone).text));
    }
  }
}

TEST(Damage, ACutLosesNothingThatTheToolWouldRecover) {
  const std::string text = log_text(600'000);
  for (const Sample& sample :
       {Sample{"gzip", "gzip -1", "gzip -d"}, Sample{"zstd", "zstd -q", "zstd -dq"},
        Sample{"xz", "xz -0", "xz -d"}, Sample{"bzip2", "bzip2 -1", "bzip2 -d"},
        Sample{"lz4", "lz4 -q -B4", "lz4 -dq"}, Sample{"lz4", "lz4 -ql", "lz4 -dq"}}) {
    std::string stored = output_of(sample.compress, text);
    stored.resize(stored.size() * 3 / 4);
    const std::string recovered = output_of(sample.decompress + std::string(" 2>&-; true"), stored);
    const Outcome outcome = decoded(stored);
    EXPECT_TRUE(text.starts_with(outcome.text)) << sample.compress;
    EXPECT_GE(outcome.text.size(), std::max(recovered.size(), text.size() / 2)) << sample.compress;
  }
}

TEST(Damage, EveryChecksumIsVerified) {
  struct Checksum {
    const char* compress;
    int offset;  // from the end, if negative
  };
  const std::string text = log_text(kSampleTextBytes);
  for (const auto& [compress, offset] :
       {Checksum{"gzip", -8}, Checksum{"gzip", -1}, Checksum{"zstd -q", -1}, Checksum{"xz -0", -25},
        Checksum{"bzip2", 10}, Checksum{"bzip2", -2}, Checksum{"lz4 -q", -1},
        Checksum{"lz4 -q -BX --no-frame-crc", -5}, Checksum{"lzip -0", -20}}) {
    std::string stored = output_of(compress, text);
    stored[offset < 0 ? stored.size() + offset : offset] ^= 1;
    const Outcome outcome = decoded(stored);
    EXPECT_TRUE(outcome.text == text) << compress;
    EXPECT_TRUE(contains(outcome.error, "checksum")) << compress;
  }
}

TEST(Damage, AFailingSourceIsReportedAfterItsText) {
  const std::string text = log_text(kSampleTextBytes);
  for (const char* command : {"cat", "gzip", "gzip | head -c -3", "iconv -t UTF-16"}) {
    EXPECT_TRUE(gives(decoded(output_of(command, text), {.ending = Ending::kFailure}),
                      {text, "the disk failed"}))
        << command;
  }
}

TEST(Damage, AMissingDictionaryIsNotCalledDamage) {
  const std::string frame("\x28\xB5\x2F\xFD\x21\x07\x01\x09\0\0a", 11);
  EXPECT_EQ(decoded(frame).error, "zstd data cannot be decoded at offset 7: it needs a dictionary");
}

}  // namespace
}  // namespace borderline::detail::replay
