#include "output/count_table.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace borderline::detail {
namespace {

constexpr std::size_t kMinSlots = 16;

}  // namespace

void CountTable::add(std::string_view text, std::size_t hash, std::uint64_t count) {
  if (2 * entries_.size() >= slots_.size()) grow();
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
    Entry& entry = entries_[slots_[slot] - 1];
    if (entry.hash == hash && text_of(entry) == text) {
      entry.count += count;
      return;
    }
  }
  entries_.push_back({hash, count, texts_.size(), text.size()});
  texts_ += text;
  slots_[slot] = static_cast<std::uint32_t>(entries_.size());
}

void CountTable::grow() {
  slots_.assign(std::max(2 * slots_.size(), kMinSlots), 0);
  const std::size_t mask = slots_.size() - 1;
  for (std::uint32_t index = 0; index < entries_.size(); ++index) {
    std::size_t slot = entries_[index].hash & mask;
    while (slots_[slot] != 0) slot = (slot + 1) & mask;
    slots_[slot] = index + 1;
  }
}

void CountTable::clear() {
  if (entries_.empty()) return;
  texts_.clear();
  entries_.clear();
  std::ranges::fill(slots_, 0);
}

// It includes what sorting the entries will take.
std::size_t CountTable::reserved_bytes() const {
  return texts_.capacity() + entries_.capacity() * sizeof(Entry) +
         slots_.size() * sizeof(std::uint32_t) + entries_.size() * sizeof(TextCount);
}

void SharedCountTable::add(const CountTable& counts) {
  std::uint64_t growth = 0;
  for (const CountTable::Entry& entry : counts.entries_) {
    Shard& shard = shards_[entry.hash >> (std::numeric_limits<std::size_t>::digits - kShardBits)];
    const std::lock_guard lock(shard.mutex);
    const std::size_t before = shard.table.reserved_bytes();
    shard.table.add(counts.text_of(entry), entry.hash, entry.count);
    growth += shard.table.reserved_bytes() - before;
  }
  if (growth == 0) return;
  bytes_ += growth;
  check_room_for(0);
}

void SharedCountTable::check_room_for(std::uint64_t bytes) const {
  if (bytes_ + bytes <= memory_limit_) return;
  throw std::runtime_error("the distinct matches need more than " + std::to_string(memory_limit_) +
                           " bytes to be tallied; raise --memory-limit");
}

std::vector<TextCount> SharedCountTable::sorted() const {
  std::size_t size = 0;
  for (const Shard& shard : shards_) size += shard.table.entries_.size();
  std::vector<TextCount> all;
  all.reserve(size);
  for (const Shard& shard : shards_) {
    for (const CountTable::Entry& entry : shard.table.entries_) {
      all.push_back({shard.table.text_of(entry), entry.count});
    }
  }
  std::ranges::sort(all, [](const TextCount& one, const TextCount& other) {
    return one.count != other.count ? one.count > other.count : one.text < other.text;
  });
  return all;
}

}  // namespace borderline::detail
