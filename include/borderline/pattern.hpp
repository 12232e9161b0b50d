// Finding literal patterns, one or many, in bytes that are in memory or come in pieces.
//
//   const borderline::Pattern pattern("aba");
//   pattern.find("cababa")->offset;  // 1
//
//   borderline::Stream stream(pattern);
//   for (std::string_view piece : {"ab", "aba"}) {
//     stream.feed(piece, [](const borderline::Occurrence& found) { /* offsets 0 and 2 */ });
//   }
//
// Time is linear in the text, the patterns and the occurrences, whatever they hold.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>

namespace borderline {

namespace detail {
struct Kernels;
// These are the searches of find.hpp, on the given kernels.
std::size_t find_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels);
std::size_t count_bytes(std::string_view text, std::string_view pattern, const Kernels& kernels);
}  // namespace detail

enum class Case {
  kSensitive,
  kIgnoreAscii,
  // Text and patterns are UTF-8, and letters match if they have the same upper case. The process's
  // locale plays no part. No letter beyond ASCII matches one within it.
  kIgnoreUnicode,
};

// Which occurrences a scan reports.
enum class Matches {
  // Every occurrence, in the order of their ends, and at one end the longest first.
  kAll,
  // Those that `grep -o` prints: the longest that begins first, then the same again after its end.
  kNonOverlapping,
};

struct Occurrence {
  std::uint64_t offset = 0;  // of its first byte, from the start of the text or stream
  std::size_t length = 0;
  std::size_t pattern = 0;  // its index in the list; of equal patterns, the first

  bool operator==(const Occurrence&) const = default;
};

// A reference to a scan's callback, made from it when it is passed. The callback takes an
// Occurrence, and returns either nothing or a bool: true to go on, false to stop.
class OccurrenceCallback {
 public:
  template <std::invocable<const Occurrence&> Function>
  requires(!std::same_as<std::remove_cvref_t<Function>, OccurrenceCallback>)
      OccurrenceCallback(Function&& function)  // NOLINT(bugprone-forwarding-reference-overload)
      : call_([&function](const Occurrence& found) -> bool {
          if constexpr (std::is_void_v<std::invoke_result_t<Function&, const Occurrence&>>) {
            return std::invoke(function, found), true;
          } else {
            return std::invoke(function, found);
          }
        }) {}

  bool operator()(const Occurrence& found) const { return call_(found); }

 private:
  std::function<bool(const Occurrence&)> call_;  // one reference, which it stores in place
};

// One or more compiled patterns. Immutable, cheap to copy, and safe to share between threads.
// It keeps its own copy of the bytes.
//
// Compiling throws std::length_error past 2 GiB of patterns, and std::invalid_argument for an
// empty pattern or if BORDERLINE_ISA names an instruction set that this CPU lacks. With
// kIgnoreUnicode it throws std::runtime_error if no UTF-8 locale, such as C.UTF-8, is installed.
//
// Searching allocates nothing. The exception is a pattern of over 200 bytes in a list or with
// kIgnoreUnicode, since notes on what lies inside a long partial match can outgrow the stack.
class Pattern {
 public:
  explicit Pattern(std::string_view bytes, Case letters = Case::kSensitive);
  static Pattern any_of(std::span<const std::string_view> list, Case letters = Case::kSensitive);

  // The occurrence that begins first; of several that begin there, the longest.
  std::optional<Occurrence> find(std::string_view text) const {
    if (exact_.empty()) return find_by_automaton(text);
    const std::size_t at = exact_.size() == 1 ? text.find(exact_.front())
                                              : detail::find_bytes(text, exact_, *kernels_);
    if (at == std::string_view::npos) return {};
    return Occurrence{at, exact_.size(), 0};
  }

  bool contains(std::string_view text) const {
    return exact_.empty() ? contains_by_automaton(text) : find(text).has_value();
  }

  // The number of occurrences that Matches::kNonOverlapping reports.
  std::size_t count(std::string_view text) const {
    return exact_.empty() ? count_by_automaton(text) : detail::count_bytes(text, exact_, *kernels_);
  }

  // Reports the occurrences in `text`. Returns false if `found` stopped the scan.
  bool scan(std::string_view text, Matches which, const OccurrenceCallback& found) const;

 private:
  friend class Stream;
  class Compiled;
  explicit Pattern(std::shared_ptr<const Compiled> compiled);

  std::optional<Occurrence> find_by_automaton(std::string_view text) const;
  bool contains_by_automaton(std::string_view text) const;
  std::size_t count_by_automaton(std::string_view text) const;

  std::shared_ptr<const Compiled> compiled_;
  // One pattern whose case matters is searched for directly, since on a short text an extra call
  // would cost as much as the search. For any other, exact_ is empty.
  std::string_view exact_;
  const detail::Kernels* kernels_;
};

// The position of one search in one stream. It needs no piece once that has been fed, and finds the
// occurrences that span pieces all the same.
//
// A stream is over once a callback has stopped it or thrown, or finish() has been called. It then
// reports nothing more until reset().
class Stream {
 public:
  explicit Stream(const Pattern& pattern);
  Stream(const Pattern& pattern, Matches which);
  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  // Reports the occurrences that `piece` completes. With kAll, the default, those are the ones that
  // end in it. With kNonOverlapping, an occurrence waits until no later byte could displace it.
  // Whatever `found` returns is ignored.
  void feed(std::string_view piece, const std::function<void(const Occurrence&)>& found);

  // As feed(), but `found` can stop the stream. Returns false if the stream is over.
  bool scan(std::string_view piece, const OccurrenceCallback& found);

  // Ends the stream, and reports the occurrences that were waiting. Returns false if a callback
  // stopped the stream, or it was over already.
  bool finish(const OccurrenceCallback& found);

  // Forgets the text so far, and begins a new stream at offset 0.
  void reset();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace borderline
