#include "output/count_table.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace borderline::detail {
namespace {

constexpr std::size_t kMinSlots = 16;

// Texts lie all over memory, so sorting compares a number that holds eight of their bytes first.
struct SortKey {
  std::uint64_t bytes;
  TextCount row;

  bool operator<(const SortKey& other) const {
    if (row.count != other.row.count) return row.count > other.row.count;
    return bytes != other.bytes ? bytes < other.bytes : row.text < other.row.text;
  }
};

// The matches of one expression mostly start alike, and those bytes tell none apart.
void fill_in_bytes(std::vector<SortKey>& keys) {
  std::string_view common = keys.empty() ? "" : keys.front().row.text;
  for (const SortKey& key : keys) {
    common = {common.begin(), std::ranges::mismatch(common, key.row.text).in1};
  }
  for (auto& [bytes, row] : keys) {
    for (std::size_t at = common.size(); at < common.size() + sizeof bytes; ++at) {
      bytes = bytes << 8 | (at < row.text.size() ? static_cast<unsigned char>(row.text[at]) : 0);
    }
  }
}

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

// The sum includes what sorting the entries will take.
std::size_t CountTable::reserved_bytes() const {
  return texts_.capacity() + entries_.capacity() * sizeof(Entry) +
         slots_.size() * sizeof(std::uint32_t) +
         entries_.size() * (sizeof(SortKey) + sizeof(TextCount));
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
  std::vector<SortKey> keys;
  keys.reserve(size);
  for (const Shard& shard : shards_) {
    for (const CountTable::Entry& entry : shard.table.entries_) {
      keys.push_back({0, {shard.table.text_of(entry), entry.count}});
    }
  }
  fill_in_bytes(keys);
  std::sort(keys.begin(), keys.end());
  std::vector<TextCount> all(size);
  std::ranges::transform(keys, all.begin(), &SortKey::row);
  return all;
}

}  // namespace borderline::detail
