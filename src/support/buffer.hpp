// Room for bytes that is not cleared first, and starts on a cache line.
#pragma once

#include <cstddef>
#include <memory>
#include <new>

namespace borderline::detail {

class Buffer {
 public:
  // What it held is lost if it has to grow.
  char* reserve(std::size_t size) {
    if (size > capacity_) {
      bytes_.reset(static_cast<char*>(::operator new(size, kCacheLine)));
      capacity_ = size;
    }
    return data();
  }

  char* data() const { return bytes_.get(); }

 private:
  static constexpr std::align_val_t kCacheLine{64};
  struct Free {
    void operator()(char* bytes) const { ::operator delete(bytes, kCacheLine); }
  };

  std::unique_ptr<char, Free> bytes_;
  std::size_t capacity_ = 0;
};

}  // namespace borderline::detail
