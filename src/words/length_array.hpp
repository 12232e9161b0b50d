// An array of 64-bit lengths that takes four bytes for each, until an index or a value needs more.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "words/growing_array.hpp"
#include "words/letters.hpp"

namespace borderline::detail {

class LengthArray {
 public:
  std::size_t size() const { return size_; }

  // Calls `use` with a pointer to the items, in the type that they have now.
  template <class Use>
  auto with_items(Use use) const {
    return is_wide_ ? use(wide_.data()) : use(narrow_.data());
  }

  Length operator[](Length index) const { return is_wide_ ? wide_[index] : narrow_[index]; }

  // Whether the `count` items from `first` equal those from `second`.
  bool equal(Length first, Length second, Length count) const {
    return with_items([&](const auto* items) {
      return std::equal(items + first, items + first + count, items + second);
    });
  }

  // `index` may be size(): the item can then be read, and resize() keeps it.
  void set(Length index, Length value) {
    if (!is_wide_ && !std::in_range<std::int32_t>(std::max(index + 1, value))) widen();
    if (is_wide_) {
      wide_.reserve(index + 1);
      wide_[index] = value;
    } else {
      narrow_.reserve(index + 1);
      narrow_[index] = static_cast<std::int32_t>(value);
    }
  }

  void resize(std::size_t size) { size_ = size; }

 private:
  void widen() {
    wide_.reserve(size_ + 1);
    std::copy_n(narrow_.data(), size_, wide_.data());
    narrow_.release();
    is_wide_ = true;
  }

  GrowingArray<std::int32_t> narrow_;
  GrowingArray<Length> wide_;
  bool is_wide_ = false;
  std::size_t size_ = 0;
};

}  // namespace borderline::detail
