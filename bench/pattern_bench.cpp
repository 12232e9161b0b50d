// One pattern, beside the searchers that a C++ program has at hand.
//
//   prepare, scan   Preparing a pattern, and counting its occurrences, overlapping ones included.
//                   Names are JOB/INPUT/SEARCHER/PATTERN LENGTH.
//   find, count     One call on a haystack, against memmem.
//                   Names are JOB/INPUT/SEARCHER/HAYSTACK SIZE/PATTERN LENGTH.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <boost/algorithm/searching/knuth_morris_pratt.hpp>
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "../tests/unit/words/sample_words.hpp"
#include "borderline/border_table.hpp"
#include "borderline/find.hpp"
#include "library_matcher.hpp"
#include "sample_texts.hpp"

namespace borderline::detail::bench {
namespace {

constexpr std::int64_t kLongestPattern = 1'000'000;

// Horspool takes text times pattern steps on a hostile input: seconds at this length, hours beyond.
constexpr std::int64_t kLongestQuadraticPattern = 1'000;

struct Input {
  // An ordinary pattern is cut from the text. A hostile one is the text's start with the middle
  // letter changed, so that it nearly matches everywhere, read from either end.
  std::string pattern(std::size_t size) const {
    if (!foreign_letters.empty()) {
      std::mt19937_64 random(1);
      return random_word(random, foreign_letters, size);
    }
    if (!hostile) return text.substr(text.size() / 2, size);
    std::string near_miss = text.substr(0, size);
    near_miss[size / 2] = near_miss[size / 2] == 'a' ? 'b' : 'a';
    return near_miss;
  }

  std::string name;
  std::string text;
  bool hostile = false;
  std::string foreign_letters;  // a pattern made of these lets a skipping searcher skip furthest
};

// Morris-Pratt with no filter. Preparing it is building the border table.
class PlainAutomaton {
 public:
  explicit PlainAutomaton(std::string_view pattern)
      : pattern_(pattern), border_(border_table(pattern)) {}

  std::size_t count(std::string_view text) const {
    std::size_t found = 0;
    std::int32_t state = 0;
    for (const char letter : text) {
      state = detail::step(border_, state, [&](std::int32_t k) { return pattern_[k] == letter; });
      if (state < std::ssize(pattern_)) continue;
      ++found;
      state = border_.back();
    }
    return found;
  }

 private:
  std::string_view pattern_;
  std::vector<std::int32_t> border_;
};

// memmem in the shape of a standard searcher. It prepares the pattern in every call.
struct MemmemSearcher {
  std::pair<const char*, const char*> operator()(const char* from, const char* to) const {
    const auto* found = static_cast<const char*>(memmem(from, to - from, first, last - first));
    return found == nullptr ? std::pair(to, to) : std::pair(found, found + (last - first));
  }

  const char* first;
  const char* last;
};

// A searcher that finds only the first occurrence, called again one byte after each.
template <class Searcher>
class Restarted {
 public:
  explicit Restarted(std::string_view pattern)
      : searcher_{pattern.data(), pattern.data() + pattern.size()} {}

  std::size_t count(std::string_view text) const {
    const char* const end = text.data() + text.size();
    std::size_t found = 0;
    for (const char* at = text.data(); (at = searcher_(at, end).first) != end; ++at) ++found;
    return found;
  }

 private:
  Searcher searcher_;
};

using Memmem = Restarted<MemmemSearcher>;
using Horspool = Restarted<std::boyer_moore_horspool_searcher<const char*>>;
using BoostKmp = Restarted<boost::algorithm::knuth_morris_pratt<const char*>>;

template <class Searcher>
void prepare(benchmark::State& state, const Input* input) {
  const std::string pattern = input->pattern(state.range(0));
  for ([[maybe_unused]] const auto iteration : state) {
    const Searcher searcher(pattern);
    benchmark::DoNotOptimize(&searcher);
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(pattern));
}

template <class Searcher>
void scan(benchmark::State& state, const Input* input) {
  const std::string pattern = input->pattern(state.range(0));
  const std::size_t expected = PlainAutomaton(pattern).count(input->text);
  const Searcher searcher(pattern);
  for ([[maybe_unused]] const auto iteration : state) {
    if (searcher.count(input->text) != expected) state.SkipWithError("wrong count");
    benchmark::ClobberMemory();
  }
  state.SetBytesProcessed(state.iterations() * std::ssize(input->text));
  state.counters["occurrences"] = static_cast<double>(expected);
}

struct MemmemCalls {
  std::size_t find(std::string_view text) const {
    const void* found = memmem(text.data(), text.size(), pattern.data(), pattern.size());
    return found == nullptr ? text.npos : static_cast<const char*>(found) - text.data();
  }
  std::size_t count(std::string_view text) const {
    for (std::size_t found = 0;; ++found) {
      const std::size_t at = find(text);
      if (at == text.npos) return found;
      text.remove_prefix(at + pattern.size());
    }
  }

  std::string_view pattern;
};

struct OneLineCalls {
  std::size_t find(std::string_view text) const { return borderline::find(text, pattern); }
  std::size_t count(std::string_view text) const { return borderline::count(text, pattern); }

  std::string_view pattern;
};

class CompiledCalls {
 public:
  explicit CompiledCalls(std::string_view bytes) : pattern_(bytes) {}

  std::size_t find(std::string_view text) const {
    const std::optional<Occurrence> found = pattern_.find(text);
    return found ? found->offset : text.npos;
  }
  std::size_t count(std::string_view text) const { return pattern_.count(text); }

 private:
  Pattern pattern_;
};

// An iteration makes one call on each of up to 256 haystacks, which lie end to end, so that the CPU
// cannot simply learn one call's branches.
template <class Calls, bool kCounts>
void call(benchmark::State& state, const Input* input) {
  constexpr std::size_t kMaxHaystacks = 256;
  constexpr std::size_t kCachedBytes = 256 << 10;
  const auto size = static_cast<std::size_t>(state.range(0));
  const std::size_t haystacks = std::clamp<std::size_t>(kCachedBytes / size, 1, kMaxHaystacks);
  const auto sum_of_answers = [&](const auto& calls) {
    std::size_t sum = 0;
    for (std::size_t i = 0; i < haystacks; ++i) {
      const std::string_view text(input->text.data() + i * size, size);
      sum += kCounts ? calls.count(text) : calls.find(text);
    }
    return sum;
  };
  const std::string pattern = input->pattern(state.range(1));
  const std::size_t expected = sum_of_answers(MemmemCalls{pattern});
  const Calls calls{pattern};
  while (state.KeepRunningBatch(static_cast<benchmark::IterationCount>(haystacks))) {
    if (sum_of_answers(calls) != expected) state.SkipWithError("wrong answer");
    benchmark::ClobberMemory();
  }
}

void add_calls(const Input& input) {
  const auto add = [&input](const std::string& job, const char* searcher, auto* run) {
    const std::string name = job + '/' + input.name + '/' + searcher;
    auto* const family = benchmark::RegisterBenchmark(name.c_str(), run, &input);
    for (const std::int64_t size : {8, 24, 100, 1000, 30'000, 1'000'000}) {
      for (const std::int64_t length : {1, 2, 4, 16, 64, 250, 4000}) {
        if (length <= size) family->Args({size, length});
      }
    }
  };
  add("find", "memmem", call<MemmemCalls, false>);
  add("find", "borderline", call<OneLineCalls, false>);
  add("find", "compiled", call<CompiledCalls, false>);
  add("count", "memmem", call<MemmemCalls, true>);
  add("count", "borderline", call<OneLineCalls, true>);
  add("count", "compiled", call<CompiledCalls, true>);
}

void add_scans(const Input& input) {
  const auto add = [&input](const std::string& job, const char* searcher, auto* run,
                            std::int64_t longest = kLongestPattern) {
    const std::string name = job + '/' + input.name + '/' + searcher;
    benchmark::RegisterBenchmark(name.c_str(), run, &input)->RangeMultiplier(10)->Range(1, longest);
  };
  add("prepare", "borderline", prepare<Library>);
  add("prepare", "border_table", prepare<PlainAutomaton>);
  add("prepare", "horspool", prepare<Horspool>);
  add("prepare", "boost_kmp", prepare<BoostKmp>);
  add("scan", "borderline", scan<Library>);
  add("scan", "plain_automaton", scan<PlainAutomaton>);
  add("scan", "memmem", scan<Memmem>);
  add("scan", "horspool", scan<Horspool>,
      input.hostile ? kLongestQuadraticPattern : kLongestPattern);
  add("scan", "boost_kmp", scan<BoostKmp>);
}

std::vector<Input> make_inputs() {
  std::mt19937_64 random(1);
  return {{"text", prose(kTextBytes)},
          {"foreign", prose(kTextBytes), false, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"},
          {"dna", random_word(random, "ACGT", kTextBytes)},
          {"dense", testing::repeated("ab", kTextBytes / 2)},
          {"periodic", testing::repeated("ab", kTextBytes / 2), true},
          {"fibonacci", testing::fibonacci_prefix(kTextBytes), true}};
}

}  // namespace
}  // namespace borderline::detail::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const auto inputs = borderline::detail::bench::make_inputs();
  for (const auto& input : inputs) {
    // With overlaps, the other searchers take quadratic time where the pattern is everywhere.
    if (input.name != "dense") borderline::detail::bench::add_scans(input);
    borderline::detail::bench::add_calls(input);
  }
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
