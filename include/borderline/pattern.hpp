// Finding literal patterns in a stream of bytes.
//
//   const borderline::Pattern pattern("aba");
//   borderline::Stream stream(pattern);
//   for (std::string_view piece : {"ab", "aba"}) {
//     stream.feed(piece, [](const borderline::Occurrence& found) { /* offsets 0 and 2 */ });
//   }
//
// Time is linear in the text, the patterns and the occurrences, whatever they hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>

namespace borderline {

namespace detail {
class Automaton;
class Scanner;
}  // namespace detail

enum class Case { kSensitive, kIgnoreAscii };

struct Occurrence {
  std::uint64_t offset = 0;  // of its first byte, from the start of the stream
  std::size_t length = 0;
  std::size_t pattern = 0;  // its index in the list; of equal patterns, the first

  bool operator==(const Occurrence&) const = default;
};

// One or more compiled patterns. Immutable, cheap to copy, and safe to share between threads.
// It keeps its own copy of the bytes.
//
// Compiling throws std::length_error past 2 GiB of patterns, and std::invalid_argument for an
// empty pattern or if BORDERLINE_ISA names an instruction set that this CPU lacks.
class Pattern {
 public:
  explicit Pattern(std::string_view bytes, Case letters = Case::kSensitive);
  static Pattern any_of(std::span<const std::string_view> list, Case letters = Case::kSensitive);

 private:
  friend class Stream;
  explicit Pattern(std::shared_ptr<const detail::Automaton> automaton);

  std::shared_ptr<const detail::Automaton> automaton_;
};

// The position of one search in one stream: a few hundred bytes, none of them text.
class Stream {
 public:
  explicit Stream(const Pattern& pattern);
  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  // Reports every occurrence that ends in `piece`, overlapping ones and those that began in
  // earlier pieces included: in the order of their ends, and at one end the longest first.
  // If `found` throws, the stream must not be fed again.
  void feed(std::string_view piece, const std::function<void(const Occurrence&)>& found);

 private:
  std::shared_ptr<const detail::Automaton> automaton_;
  std::unique_ptr<detail::Scanner> scanner_;
};

}  // namespace borderline
