#include "output/timeline.hpp"

#include <gtest/gtest.h>

#include <deque>
#include <random>

namespace borderline::detail {
namespace {

class StringBuffer final : public OutputBuffer {
 public:
  std::string text;

 private:
  void overflow(std::string_view bytes) override { text += bytes; }
};

struct Timed {
  Instant time;
  std::string text;
};
using Inputs = std::vector<std::deque<Timed>>;

std::string naive_merge(Inputs inputs) {
  for (std::string merged;;) {
    std::deque<Timed>* earliest = nullptr;
    for (auto& input : inputs) {
      if (input.empty()) continue;
      if (earliest == nullptr || input.front().time < earliest->front().time) earliest = &input;
    }
    if (earliest == nullptr) return merged;
    merged += earliest->front().text;
    earliest->pop_front();
  }
}

TEST(Timeline, MergesStoredAndRefilledInputsInMemoryOrSpilled) {
  std::mt19937 random(3);
  for (const std::size_t memory : {std::size_t{0}, std::size_t{5000}, Timeline::kMemoryBytes}) {
    Inputs inputs(12);
    for (std::size_t i = 0; i < 600; ++i) {
      const std::size_t padding = random() % 50 == 0 ? 100'000 : random() % 20;
      inputs[random() % inputs.size()].push_back(
          {Instant(Duration(i / 10 + random() % 4)), std::to_string(i).append(padding, '.')});
    }
    const std::string expected = naive_merge(inputs);

    Timeline timeline(memory);
    const auto write_some = [&](Timeline::InputId id, std::size_t count) {
      timeline.select(id);
      for (; count > 0 && !inputs[id].empty(); --count, inputs[id].pop_front()) {
        timeline.set_time(inputs[id].front().time);
        timeline.write(inputs[id].front().text);
      }
      return !inputs[id].empty();
    };
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const Timeline::InputId id = timeline.add_input();
      if (write_some(id, i % 2 == 0 ? SIZE_MAX : i / 4)) timeline.expect_more(id);
    }
    StringBuffer out;
    timeline.play(out, [&](Timeline::InputId id) { return write_some(id, random() % 4); });
    EXPECT_TRUE(out.text == expected) << "with " << memory << " bytes of memory";
  }
}

}  // namespace
}  // namespace borderline::detail
