#include "follow/fingerprint.hpp"

#include <xxhash.h>

#include <algorithm>

namespace borderline::detail {

std::uint64_t hash_of(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

std::uint64_t hash_of_first_line(std::string_view head) {
  return hash_of(head.substr(0, std::min(head.find('\n'), kSampleBytes)));
}

Fingerprinter::Fingerprinter(const Fingerprint& known, std::string head, std::string tail)
    : size_(known.ends.size), chain_(known.chain), head_(std::move(head)), tail_(std::move(tail)) {}

void Fingerprinter::feed(std::uint64_t offset, std::string_view bytes) {
  if (offset > size_) {
    chain_.reset();
    const std::string zeros(std::min<std::uint64_t>(offset - size_, kSampleBytes), '\0');
    size_ = offset - zeros.size();
    feed(size_, zeros);
  }
  bytes.remove_prefix(std::min<std::uint64_t>(bytes.size(), size_ - offset));
  if (chain_) extend_chain(bytes);
  size_ += bytes.size();
  head_ += bytes.substr(0, kSampleBytes - head_.size());
  tail_ += bytes.substr(bytes.size() - std::min(bytes.size(), kSampleBytes));
  tail_.erase(0, tail_.size() - std::min(tail_.size(), kSampleBytes));
}

Fingerprint Fingerprinter::fingerprint() const {
  return {{size_, hash_of(head_), hash_of(tail_)}, chain_, hash_of_first_line(head_)};
}

// Each page is hashed with the chain so far as its seed.
void Fingerprinter::extend_chain(std::string_view bytes) {
  const std::size_t begun = size_ % kSampleBytes;
  if (begun + bytes.size() < kSampleBytes) return;
  const std::string first =
      tail_.substr(tail_.size() - begun).append(bytes.substr(0, kSampleBytes - begun));
  std::uint64_t chain = XXH3_64bits_withSeed(first.data(), kSampleBytes, chain_.value_or(0));
  for (std::size_t at = kSampleBytes - begun; at + kSampleBytes <= bytes.size();
       at += kSampleBytes) {
    chain = XXH3_64bits_withSeed(bytes.data() + at, kSampleBytes, chain);
  }
  chain_ = chain;
}

}  // namespace borderline::detail
