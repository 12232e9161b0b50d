// The searches of bytes in memory never call operator new, not even the first time.
#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <new>
#include <random>
#include <string>
#include <vector>

#include "borderline/find.hpp"
#include "borderline/pattern.hpp"
#include "unit/words/sample_words.hpp"

namespace {

std::size_t allocations = 0;

void* counted(void* memory) {
  ++allocations;
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

}  // namespace

// GCC would take an inlined free() for a mismatch with new.
[[gnu::noinline]] void* operator new(std::size_t size) { return counted(std::malloc(size)); }
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto unit = static_cast<std::size_t>(alignment);
  return counted(std::aligned_alloc(unit, (size / unit + 1) * unit));
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept {
  operator delete(memory);
}

namespace borderline::detail {
namespace {

using testing::repeated;

std::string random_dna(std::size_t size) {
  std::mt19937 random(1);
  std::string text(size, '\0');
  for (char& letter : text) letter = "ACGT"[random() % 4];
  return text;
}

// Runs every search, and checks the count to show that they did their work.
std::size_t allocations_in_searches(const std::vector<std::string_view>& list, Case letters,
                                    std::string_view text, std::size_t expected_count) {
  const Pattern pattern = Pattern::any_of(list, letters);
  const std::size_t before = allocations;
  EXPECT_EQ(pattern.count(text), expected_count);
  EXPECT_EQ(pattern.contains(text), expected_count > 0);
  EXPECT_EQ(pattern.find(text).has_value(), expected_count > 0);
  const std::array<char, 100> big_capture{};
  for (const Matches which : {Matches::kAll, Matches::kNonOverlapping}) {
    EXPECT_TRUE(pattern.scan(text, which,
                             [big_capture](const Occurrence&) { return big_capture[0] == 0; }));
  }
  return allocations - before;
}

TEST(Allocation, IsNoneForTheOneLineSearches) {
  const std::string text = random_dna(1 << 20) + "GATTACAGATTACAGATTACA";
  const std::string_view giant = std::string_view(text).substr(900'000);
  const std::size_t before = allocations;
  EXPECT_EQ(borderline::find(text, "GATTACAGATTACAGATTACA"), 1 << 20);
  EXPECT_EQ(borderline::find(text, giant), 900'000);
  EXPECT_FALSE(borderline::contains(text, "x"));
  EXPECT_EQ(borderline::count(text, giant), 1);
  EXPECT_GT(borderline::count(text, "AA"), 0);
  EXPECT_EQ(allocations, before);
}

TEST(Allocation, IsNoneForOnePatternWhoseProbesAreFitted) {
  const std::string text = random_dna(1 << 20) + "GATTACAGATTACAGATTACA";
  EXPECT_EQ(allocations_in_searches({"GATTACAGATTACAGATTACA"}, Case::kSensitive, text, 1), 0);
  EXPECT_EQ(allocations_in_searches({"gattacagattacagattaca"}, Case::kIgnoreAscii, text, 1), 0);
  EXPECT_EQ(allocations_in_searches({"x"}, Case::kSensitive, text, 0), 0);
}

TEST(Allocation, IsNoneForLists) {
  EXPECT_EQ(allocations_in_searches({"he", "she", "his", "hers"}, Case::kSensitive,
                                    repeated("ushers ", 5000), 5000),
            0);
  // Each short match waits until the long pattern, which is as long as the header allows, fails.
  EXPECT_EQ(allocations_in_searches({"a", repeated("a", 199) + "b"}, Case::kSensitive,
                                    repeated("a", 9000), 9000),
            0);
}

TEST(Allocation, IsNoneWhenIgnoringUnicodeCase) {
  EXPECT_EQ(allocations_in_searches({"żółć"}, Case::kIgnoreUnicode,
                                    repeated("ZAŻÓŁĆ" + std::string(300, ' '), 100), 100),
            0);
  // Each of these letters grows when it is folded, and the odd byte puts some across pieces.
  EXPECT_EQ(allocations_in_searches({"ɐ", repeated("ɐ", 99) + "ż"}, Case::kIgnoreUnicode,
                                    "." + repeated("ɐ", 9000), 9000),
            0);
}

TEST(Allocation, IsSeenWhereTheHeaderAllowsIt) {
  EXPECT_GT(allocations_in_searches({"a", repeated("a", 3000) + "b"}, Case::kSensitive,
                                    repeated("a", 9000), 9000),
            0);
}

}  // namespace
}  // namespace borderline::detail
