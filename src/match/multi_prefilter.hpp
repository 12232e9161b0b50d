// The filter in front of many patterns: which alignments could start one of them?
//
// Patterns are grouped by length, so that one short pattern does not blunt the test for the long
// ones. Each group has a fast, rough test, and a hash of its patterns' starts to confirm it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "match/gram_table.hpp"
#include "match/kernels.hpp"

namespace borderline::detail {

class MultiPrefilter {
 public:
  // A batch of 2 KiB hides the cost of a call, and wastes little when the search stops early.
  static constexpr std::size_t kBatchGroups = 32;
  using Masks = std::array<std::uint64_t, kBatchGroups>;

  // The test of an alignment depends on this many bytes at most.
  static constexpr std::size_t kWindow = GramTable::kMaxGramLength;

  // Ignores empty patterns.
  MultiPrefilter(std::span<const std::string_view> patterns, bool ignore_case,
                 const Kernels& kernels);

  // Tests the first alignments of `text`, which is not empty, and returns how many. What follows
  // the text is taken to be zeros.
  std::size_t filter(std::string_view text, Masks& masks) const;

 private:
  struct Layer {
    std::variant<TeddyMasks, GramTable> rough;
    GramTable starts;
  };

  void add_layer(std::vector<std::string_view> patterns, bool ignore_case);
  void filter_groups(const char* text, std::size_t groups, Masks& masks) const;

  const Kernels& kernels_;
  std::vector<Layer> layers_;
};

}  // namespace borderline::detail
