#include <gtest/gtest.h>

#include "output/ordered_writer.hpp"

namespace borderline::detail {
namespace {

struct World final : Destination, Clock, OutputOrder {
  void write(std::string_view bytes) override { log += bytes; }
  void report(const Message& message) override { log += "<" + message.text + ">"; }
  bool is_eager() const override { return false; }
  Ticks ticks() const override { return time; }
  bool has_turn() override { return turn; }
  void wait_for_turn() override { turn = true; }

  std::string log;
  Ticks time;
  bool turn = false;
};

TEST(Output, HoldsSmallResultsOnlyForAMoment) {
  World world;
  Output output(world, world);
  output.write("a");
  EXPECT_FALSE(output.flush_is_due());
  world.time += std::chrono::milliseconds(100);
  EXPECT_TRUE(output.flush_is_due());
  EXPECT_EQ(world.log, "");
  output.flush();
  EXPECT_EQ(world.log, "a");
  EXPECT_FALSE(output.flush_is_due());
}

struct WriterOutOfTurn : ::testing::Test {
  WriterOutOfTurn() { writer.start(world, backlog); }

  World world;
  Output output{world, world};
  Backlog::Total total = 0;
  Backlog backlog{total};
  OrderedWriter writer{output};
};

TEST_F(WriterOutOfTurn, KeepsResultsAndMessagesInOrderUntilItsTurn) {
  writer.start_group("--");
  writer.write("b");
  writer.report({"input", "trouble"});
  EXPECT_EQ(world.log, "");

  output.start_group("--");
  output.write("a");
  writer.wait_for_turn();
  EXPECT_EQ(world.log, "a--b<trouble>");
  EXPECT_EQ(total, 0);
}

TEST_F(WriterOutOfTurn, WaitsForItsTurnRatherThanHoldTooMuch) {
  writer.write(std::string(1 << 20, 'x'));
  EXPECT_FALSE(world.turn);
  writer.write(std::string(8 << 20, 'x'));
  EXPECT_TRUE(world.turn);
  EXPECT_EQ(world.log.size(), 9 << 20);
}

}  // namespace
}  // namespace borderline::detail
