// One pattern: preparing it, and counting its occurrences, overlapping ones included, beside the
// searchers that a C++ program has at hand. Names are JOB/INPUT/SEARCHER/PATTERN LENGTH.
#include <benchmark/benchmark.h>

#include <boost/algorithm/searching/knuth_morris_pratt.hpp>
#include <cstring>
#include <functional>

#include "../tests/unit/words/sample_words.hpp"
#include "borderline/border_table.hpp"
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
    if (!hostile) return text.substr(text.size() / 2, size);
    std::string near_miss = text.substr(0, size);
    near_miss[size / 2] = near_miss[size / 2] == 'a' ? 'b' : 'a';
    return near_miss;
  }

  std::string name;
  std::string text;
  bool hostile = false;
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

void add_benchmarks(const Input& input) {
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
          {"dna", random_word(random, "ACGT", kTextBytes)},
          {"periodic", testing::repeated("ab", kTextBytes / 2), true},
          {"fibonacci", testing::fibonacci_prefix(kTextBytes), true}};
}

}  // namespace
}  // namespace borderline::detail::bench

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  const auto inputs = borderline::detail::bench::make_inputs();
  for (const auto& input : inputs) borderline::detail::bench::add_benchmarks(input);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
