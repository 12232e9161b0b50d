// A list of patterns: compiling it, and counting its occurrences, beside Hyperscan or Vectorscan
// where one is installed. Names are JOB<MATCHER, KIND OF PATTERN>/NUMBER OF PATTERNS.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "library_matcher.hpp"
#include "sample_texts.hpp"
#ifdef BORDERLINE_HAS_HYPERSCAN
#include "hyperscan_list.hpp"
#endif

namespace borderline::detail::bench {
namespace {

using MakePattern = std::string (*)(std::mt19937_64&);
using List = std::span<const std::string_view>;

// Long, and unlike the text, as the entries of a block list are.
std::string hashes(std::mt19937_64& random) { return random_word(random, "0123456789abcdef", 32); }

// Short, and of the text's own letters, so that filters let much through.
std::string words(std::mt19937_64& random) {
  return random_word(random, kEnglishLetters, 5 + random() % 8);
}

struct Patterns {
  Patterns(MakePattern make, std::size_t count) {
    std::mt19937_64 random(2);
    while (distinct.size() < count) distinct.insert(make(random));
    list.assign(distinct.begin(), distinct.end());
    std::ranges::shuffle(list, random);
  }

  std::set<std::string> distinct;
  std::vector<std::string_view> list;
};

// Prose, overwritten with one of the patterns every so often.
std::string text_with(List list) {
  constexpr std::size_t kBytesPerPlant = 64 << 10;
  std::string text = prose(kTextBytes);
  for (std::size_t plant = 0; plant < text.size() / kBytesPerPlant; ++plant) {
    const std::string_view pattern = list[plant % list.size()];
    text.replace(plant * kBytesPerPlant, pattern.size(), pattern);
  }
  return text;
}

// The right answer, by looking up every window of the text that could start a pattern.
std::size_t count_by_lookup(List list, std::string_view text) {
  std::set<std::size_t> sizes;
  for (const std::string_view pattern : list) sizes.insert(pattern.size());
  const std::unordered_set<std::string_view> whole(list.begin(), list.end());
  std::unordered_set<std::string_view> starts;
  for (const std::string_view pattern : list) starts.insert(pattern.substr(0, *sizes.begin()));

  std::size_t found = 0;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (!starts.contains(text.substr(0, *sizes.begin()))) continue;
    for (const std::size_t size : sizes) {
      if (size <= text.size()) found += whole.count(text.substr(0, size));
    }
  }
  return found;
}

template <class Matcher, MakePattern kMake>
void compile(benchmark::State& state) {
  const Patterns patterns(kMake, state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    Matcher matcher(patterns.list);
    benchmark::DoNotOptimize(matcher);
  }
}

template <class Matcher, MakePattern kMake>
void scan(benchmark::State& state) {
  const Patterns patterns(kMake, state.range(0));
  const std::string text = text_with(patterns.list);
  const std::size_t expected = count_by_lookup(patterns.list, text);
  const Matcher matcher(patterns.list);
  for ([[maybe_unused]] const auto iteration : state) {
    if (matcher.count(text) != expected) state.SkipWithError("wrong count");
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
  state.counters["occurrences"] = static_cast<double>(expected);
}

void list_sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->RangeMultiplier(10)->Range(10, 100'000)->Unit(benchmark::kMillisecond);
}

// Left to find its own count, a benchmark would repeat seconds of set-up for each try.
void scan_sizes(benchmark::internal::Benchmark* benchmark) {
  list_sizes(benchmark->Iterations(20));
}

BENCHMARK(compile<Library, hashes>)->Apply(list_sizes);
BENCHMARK(compile<Library, words>)->Apply(list_sizes);
BENCHMARK(scan<Library, hashes>)->Apply(scan_sizes);
BENCHMARK(scan<Library, words>)->Apply(scan_sizes);
#ifdef BORDERLINE_HAS_HYPERSCAN
BENCHMARK(compile<HyperscanList, hashes>)->Apply(list_sizes);
BENCHMARK(compile<HyperscanList, words>)->Apply(list_sizes);
BENCHMARK(scan<HyperscanList, hashes>)->Apply(scan_sizes);
BENCHMARK(scan<HyperscanList, words>)->Apply(scan_sizes);
#endif

}  // namespace
}  // namespace borderline::detail::bench
