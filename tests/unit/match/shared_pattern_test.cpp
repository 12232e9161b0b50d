// Threads that share a list work out its failure links together, as their texts first need them.
#include <gtest/gtest.h>

#include <latch>
#include <random>
#include <string>
#include <thread>
#include <vector>

#include "borderline/pattern.hpp"
#include "unit/match/naive_matcher.hpp"

namespace borderline::detail {
namespace {

TEST(SharedPattern, GivesEveryThreadEveryOccurrence) {
  constexpr std::size_t kThreads = 4;
  std::mt19937 random(1);
  for (int round = 0; round < 20; ++round) {
    std::string text(1500, '\0');
    for (char& letter : text) letter = "ab"[random() % 2];
    std::vector<std::string> list(100);
    for (std::string& pattern : list) pattern = text.substr(random() % 1400, 1 + random() % 60);
    const Pattern shared = Pattern::any_of(std::vector<std::string_view>(list.begin(), list.end()));

    std::vector<testing::Found> results(kThreads);
    std::latch start(kThreads);
    std::vector<std::thread> threads;
    threads.reserve(kThreads);
    for (testing::Found& result : results) {
      threads.emplace_back([&] {
        start.arrive_and_wait();
        shared.scan(text, Matches::kAll, [&](const Occurrence& found) {
          result.emplace_back(found.offset + found.length, found.offset, found.pattern);
        });
      });
    }
    for (std::thread& thread : threads) thread.join();
    ASSERT_EQ(results, std::vector(kThreads, testing::naive_search(text, list, {})));
  }
}

}  // namespace
}  // namespace borderline::detail
