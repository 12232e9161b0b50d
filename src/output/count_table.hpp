// How often each of many texts has occurred.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

namespace borderline::detail {

struct TextCount {
  std::string_view text;
  std::uint64_t count;
};

// A hash table with open addressing, for one thread. The texts lie end to end in one string.
class CountTable {
 public:
  void add(std::string_view text) { add(text, std::hash<std::string_view>()(text), 1); }
  void clear();

  std::size_t bytes() const { return texts_.size() + entries_.size() * sizeof(Entry); }

 private:
  friend class SharedCountTable;

  struct Entry {
    std::size_t hash;
    std::uint64_t count;
    std::size_t offset;
    std::size_t size;
  };

  void add(std::string_view text, std::size_t hash, std::uint64_t count);
  void grow();
  std::string_view text_of(const Entry& entry) const {
    return {texts_.data() + entry.offset, entry.size};
  }
  std::size_t reserved_bytes() const;

  std::string texts_;
  std::vector<Entry> entries_;
  std::vector<std::uint32_t> slots_;  // 1 + an entry's index, or 0 if free
};

// The sum of many threads' tables. It is split by hash, so that they seldom wait for each other.
class SharedCountTable {
 public:
  explicit SharedCountTable(std::uint64_t memory_limit) : memory_limit_(memory_limit) {}

  // These two throw std::runtime_error if the table would pass the limit.
  void add(const CountTable& counts);
  void check_room_for(std::uint64_t bytes) const;

  // The most frequent first, and ties in byte order. The texts point into the table.
  std::vector<TextCount> sorted() const;

 private:
  static constexpr unsigned kShardBits = 6;

  struct alignas(64) Shard {
    std::mutex mutex;
    CountTable table;
  };

  std::uint64_t memory_limit_;
  std::atomic<std::uint64_t> bytes_ = 0;
  std::array<Shard, 1U << kShardBits> shards_;
};

}  // namespace borderline::detail
