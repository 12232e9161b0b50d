// A mapped part of a file that survives the file's shrinking.
#pragma once

#include <atomic>
#include <csignal>
#include <cstdint>
#include <memory>

namespace borderline::detail {

class Mapping {
 public:
  // Whole huge pages, which fault in ten times as fast as parts of them; and several, since
  // unmapping interrupts every other thread. Two mappings are alive at most.
  static constexpr std::size_t kBytes = 8 << 20;

  // Maps kBytes from `position`, a multiple of them. Returns null if the file cannot be mapped.
  static std::shared_ptr<Mapping> create(int descriptor, std::uint64_t position);

  Mapping(char* bytes, std::uint64_t position) : bytes_(bytes), position_(position) {}
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  std::uint64_t position() const { return position_; }

  // The calling thread may read the bytes between these calls. Where the file has lost them they
  // read as zeros, and leave() returns false.
  const char* enter();
  bool leave();

 private:
  static void on_bus_error(int signal, siginfo_t* details, void* context);

  char* bytes_;
  std::uint64_t position_;
  std::atomic<bool> lost_ = false;
};

}  // namespace borderline::detail
