// Owning and writing file descriptors.
#pragma once

#include <string_view>
#include <utility>

namespace borderline::detail {

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

// Writes all of `bytes`, through interruptions, short writes and non-blocking descriptors.
// Returns 0, or the errno that stopped it.
[[nodiscard]] int write_all(int descriptor, std::string_view bytes);

// Gives a pipe a large buffer if the system allows it. Does nothing to other descriptors.
void widen_pipe(int descriptor);

// Raises the limit on open files as far as the system allows.
void allow_all_descriptors();

}  // namespace borderline::detail
