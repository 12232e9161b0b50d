// Counts the matchers' steps on hostile input, so that a quadratic matcher fails whatever the speed
// of the machine. The same counters tell which kernels ran.
#include <gtest/gtest.h>

#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

#include "borderline/find.hpp"
#include "borderline/pattern.hpp"
#include "match/step_count.hpp"
#include "match/two_way.hpp"
#include "unit/words/sample_words.hpp"

namespace borderline::detail {
namespace {

using testing::fibonacci_prefix;
using testing::repeated;

// A step may cover 64 bytes, so a quadratic matcher takes at least kPatternBytes / 64, or 512,
// steps at each place where it nearly matches.
constexpr std::size_t kTextBytes = 1 << 18;
constexpr std::size_t kPatternBytes = 1 << 15;
// Most of this allowance is for the scalar kernel, which fits probes one byte at a time.
constexpr std::size_t kMaxStepsPerByte = 32;

struct Hostile {
  std::string text;
  std::string pattern;
};

// Each pattern is the start of its text: unchanged, or with its first, middle or last letter
// changed. In the last two texts, no fixed set of probes rules out the near misses.
std::vector<Hostile> hostile_inputs() {
  std::vector<Hostile> inputs;
  for (const std::string& text :
       {repeated("a", kTextBytes), repeated("ab", kTextBytes / 2), fibonacci_prefix(kTextBytes)}) {
    inputs.push_back({text, text.substr(0, kPatternBytes)});
    for (const std::size_t changed : {std::size_t{0}, kPatternBytes / 2, kPatternBytes - 1}) {
      inputs.push_back({text, text.substr(0, kPatternBytes)});
      inputs.back().pattern[changed] ^= 'a' ^ 'b';
    }
  }
  inputs.push_back({repeated(repeated("a", kPatternBytes - 1) + "b", kTextBytes / kPatternBytes),
                    repeated("a", kPatternBytes)});
  inputs.push_back(
      {repeated(repeated("aab", kPatternBytes / 3 - 1) + "b", kTextBytes / kPatternBytes),
       repeated("aab", kPatternBytes / 3)});
  return inputs;
}

class ForcedKernel : public ::testing::TestWithParam<Isa> {
 protected:
  void SetUp() override { setenv("BORDERLINE_ISA", name_of(GetParam()).data(), 1); }
  void TearDown() override { unsetenv("BORDERLINE_ISA"); }

  static unsigned forced_bit() { return 1U << static_cast<unsigned>(GetParam()); }

  // `size` is that of the text and the patterns together.
  static void expect_linear(std::size_t size, const std::function<void()>& search) {
    steps_taken = 0;
    search();
    EXPECT_GT(steps_taken, 0);
    EXPECT_LE(steps_taken, kMaxStepsPerByte * size);
  }

  static void expect_linear(const std::vector<std::string_view>& list, Case letters,
                            std::string_view text) {
    std::size_t size = text.size();
    for (const std::string_view pattern : list) size += pattern.size();
    const Pattern pattern = Pattern::any_of(list, letters);
    expect_linear(size, [&] { pattern.count(text); });
    expect_linear(size, [&] { pattern.find(text); });
    expect_linear(size, [&] {
      Stream stream(pattern, Matches::kNonOverlapping);
      for (std::size_t at = 0; at < text.size(); at += 1000) {
        stream.feed(text.substr(at, 1000), [](const Occurrence&) {});
      }
    });
  }
};

TEST_P(ForcedKernel, MorrisPrattIsLinear) {
  for (const Hostile& input : hostile_inputs()) {
    expect_linear({input.pattern}, Case::kIgnoreAscii, input.text);
    expect_linear(kTextBytes, [&] {
      Pattern(input.pattern).scan(input.text, Matches::kAll, [](const Occurrence&) {});
    });
  }
}

TEST_P(ForcedKernel, AhoCorasickIsLinear) {
  for (const Hostile& input : hostile_inputs()) {
    expect_linear({input.pattern, input.pattern.substr(7) + "c"}, Case::kSensitive, input.text);
    // Each short match has to wait until the long pattern fails.
    expect_linear({input.pattern + "c", "a"}, Case::kSensitive, input.text);
  }
}

TEST_P(ForcedKernel, NestedListsAreLinear) {
  for (const std::string& text : {repeated("a", kTextBytes), fibonacci_prefix(kTextBytes)}) {
    std::vector<std::string> prefixes;
    std::vector<std::string> near_misses;
    for (std::size_t length = 1; length <= 500; ++length) {
      prefixes.push_back(text.substr(0, length));
      near_misses.push_back(text.substr(0, length) + "c");
    }
    expect_linear({prefixes.begin(), prefixes.end()}, Case::kSensitive, text);
    expect_linear({near_misses.begin(), near_misses.end()}, Case::kSensitive, text);
  }
}

TEST_P(ForcedKernel, FoldingIsLinear) {
  expect_linear({repeated("ɐ", kPatternBytes / 2) + "ż"}, Case::kIgnoreUnicode,
                repeated("Ɐɐ", kTextBytes / 5));
}

TEST_P(ForcedKernel, OneLineSearchesAreLinear) {
  const Kernels& kernels = kernels_for(GetParam());
  for (const Hostile& input : hostile_inputs()) {
    const std::size_t size = input.text.size() + input.pattern.size();
    expect_linear(size, [&] { find_bytes(input.text, input.pattern, kernels); });
    expect_linear(size, [&] { count_bytes(input.text, input.pattern, kernels); });
    expect_linear(size, [&] { two_way_find(input.text, 0, input.pattern, kernels); });
  }
}

// A vector kernel signs its steps with the target that it was compiled for.
TEST_P(ForcedKernel, IsTheOnlyOneThatRuns) {
  const std::vector<std::vector<std::string_view>> lists{
      {"eel"}, {"a long needle"}, {"pin", "eye"}};
  for (const std::vector<std::string_view>& list : lists) {
    for (const std::size_t size : {20, 5000}) {
      const Pattern pattern = Pattern::any_of(list);
      isas_run = 0;
      EXPECT_EQ(pattern.count(std::string(size, '.').append(list.front())), 1);
      EXPECT_EQ(isas_run, forced_bit()) << list.front() << " after " << size << " bytes";
    }
  }
}

// The one-line searches choose their kernel once, so each choice needs a process of its own. No
// other test in this program calls them.
TEST_P(ForcedKernel, IsTheOneThatFindRuns) {
  const auto search = [] {
    isas_run = 0;
    std::_Exit(borderline::contains("a haystack", "stack") ? static_cast<int>(isas_run) : 0);
  };
  EXPECT_EXIT(search(), ::testing::ExitedWithCode(static_cast<int>(forced_bit())), "");
}

INSTANTIATE_TEST_SUITE_P(Cpu, ForcedKernel, ::testing::ValuesIn(supported_isas()),
                         [](const auto& test) { return std::string(name_of(test.param)); });

}  // namespace
}  // namespace borderline::detail
