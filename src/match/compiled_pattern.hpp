// What a Pattern and its Streams share: the automaton, and the way from its hits to occurrences.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <memory_resource>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

#include "borderline/pattern.hpp"
#include "match/automaton.hpp"
#include "match/kernels.hpp"
#include "match/match_picker.hpp"

namespace borderline {

class Pattern::Compiled {
 public:
  Compiled(std::span<const std::string_view> list, Case letters);

  const detail::Automaton& automaton() const { return *automaton_; }
  const detail::Kernels& kernels() const { return kernels_; }

  // The pattern, if there is just one and its case matters; otherwise empty.
  std::string_view exact() const { return exact_; }

  Occurrence occurrence(const detail::Hit& hit) const {
    return {hit.begin, static_cast<std::size_t>(hit.end - hit.begin),
            automaton_->index_of(hit.key)};
  }

  // Calls `use` with a scanner on the stack, and returns its result.
  template <class Use>
  auto with_scanner(const Use& use) const {
    std::invoke_result_t<Use, detail::Scanner&> result{};
    const auto keep_result = [&](detail::Scanner& scanner) { result = use(scanner); };
    automaton_->with_scanner(std::cref(keep_result));
    return result;
  }

  // Feeds `text` in pieces that the scanner has room for, and calls `drain` after each. Returns
  // false as soon as `drain` does.
  template <class Drain>
  bool feed(detail::Scanner& scanner, std::string_view text, detail::More more,
            const Drain& drain) const {
    for (;;) {
      const bool is_last = text.size() <= max_piece_;
      scanner.feed(text.substr(0, max_piece_), is_last ? more : detail::More::kFollows);
      if (!drain()) return false;
      if (is_last) return true;
      text.remove_prefix(max_piece_);
    }
  }

  // Gives `report` the hits that `text` completes, until it returns false. Without a picker, that
  // means every hit.
  template <class Report>
  bool scan(detail::Scanner& scanner, detail::MatchPicker* picker, std::string_view text,
            detail::More more, const Report& report) const {
    if (picker != nullptr) {
      return feed(scanner, text, more, [&] { return picker->drain(scanner, report); }) &&
             (more == detail::More::kFollows || picker->flush(report));
    }
    return feed(scanner, text, more, [&] {
      for (detail::Hit hit; scanner.next(hit);) {
        do {
          if (!report(hit)) return false;
        } while (scanner.next_suffix_match(hit));
      }
      return true;
    });
  }

  // The same for a whole text, with no allocation.
  template <class Report>
  bool scan(std::string_view text, Matches which, const Report& report) const {
    return with_scanner([&](detail::Scanner& scanner) {
      // A picker's vector, doubling up to 512 hits, takes room for twice that in all. It holds at
      // most two for each byte of the longest pattern.
      alignas(detail::Hit) std::array<std::byte, 1024 * sizeof(detail::Hit)> room;
      std::pmr::monotonic_buffer_resource memory(room.data(), room.size(),
                                                 std::pmr::new_delete_resource());
      detail::MatchPicker picker(false, &memory);
      return scan(scanner, which == Matches::kAll ? nullptr : &picker, text, detail::More::kNone,
                  report);
    });
  }

  // The hit that ends first.
  std::optional<detail::Hit> first_to_end(detail::Scanner& scanner, std::string_view text) const;

  // The longest of the hits that begin first.
  std::optional<detail::Hit> first_to_begin(detail::Scanner& scanner, std::string_view text) const;

 private:
  const detail::Kernels& kernels_;
  std::string exact_;
  std::size_t max_piece_ = SIZE_MAX;
  std::unique_ptr<detail::Automaton> automaton_;
};

}  // namespace borderline
