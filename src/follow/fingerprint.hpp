// Knowing the start of a log again, whatever file it has moved to.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace borderline::detail {

// A page: one read, and more text than two logs share by chance. It is part of the state's format.
inline constexpr std::size_t kSampleBytes = 4096;

std::uint64_t hash_of(std::string_view bytes);
std::uint64_t hash_of_first_line(std::string_view head);

// The first and last kSampleBytes of some bytes, which are quick to check.
struct Ends {
  std::uint64_t size = 0;
  std::uint64_t head = hash_of({});
  std::uint64_t tail = hash_of({});

  bool operator==(const Ends&) const = default;
};

struct Fingerprint {
  Ends ends;
  // Covers every whole page. Absent if some were skipped.
  std::optional<std::uint64_t> chain = 0;
  // Lets a file that is shorter than the log be compared with it. Version 1 states lack it.
  std::optional<std::uint64_t> first_line;

  bool operator==(const Fingerprint&) const = default;
};

// The result does not depend on how the bytes are split.
class Fingerprinter {
 public:
  Fingerprinter() = default;
  // Goes on from `known`, whose first and last bytes are given.
  Fingerprinter(const Fingerprint& known, std::string head, std::string tail);

  // `bytes` stand at `offset`. Those seen before are passed over. A gap before them is a hole, and
  // ends the chain, which would take as long as reading the zeros.
  void feed(std::uint64_t offset, std::string_view bytes);

  std::uint64_t size() const { return size_; }
  Fingerprint fingerprint() const;

 private:
  void extend_chain(std::string_view bytes);

  std::uint64_t size_ = 0;
  std::optional<std::uint64_t> chain_ = 0;
  std::string head_;
  std::string tail_;
};

}  // namespace borderline::detail
