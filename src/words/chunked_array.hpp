// An array that grows without ever moving an item, so that no append has to wait for a copy.
//
// Each chunk is twice as large as the one before, so a fixed directory reaches them all. The pages
// of a chunk cost nothing until they are written.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <memory>
#include <type_traits>

namespace borderline::detail {

template <class T>
class ChunkedArray {
  static_assert(std::is_trivially_default_constructible_v<T>, "a new chunk must not be written");

 public:
  std::size_t size() const { return size_; }

  const T& operator[](std::size_t index) const {
    const std::size_t chunk = chunk_of(index);
    return chunks_[chunk][index - start_of(chunk)];
  }

  void push_back(const T& item) {
    const std::size_t chunk = chunk_of(size_);
    if (!chunks_[chunk]) chunks_[chunk].reset(new T[kFirstChunk << chunk]);
    chunks_[chunk][size_++ - start_of(chunk)] = item;
  }

 private:
  static constexpr std::size_t kFirstChunk = 512;  // items: about a page
  static constexpr std::size_t kChunks = 48;       // more than any address space holds

  static std::size_t chunk_of(std::size_t index) {
    return static_cast<std::size_t>(std::bit_width(index / kFirstChunk + 1)) - 1;
  }
  static std::size_t start_of(std::size_t chunk) { return (kFirstChunk << chunk) - kFirstChunk; }

  std::array<std::unique_ptr<T[]>, kChunks> chunks_;
  std::size_t size_ = 0;
};

}  // namespace borderline::detail
