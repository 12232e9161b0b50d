#include "match/morris_pratt.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "borderline/border_table.hpp"
#include "match/ascii.hpp"
#include "match/filtered_scanner.hpp"
#include "match/probe_choice.hpp"
#include "match/probe_filter.hpp"
#include "match/step_count.hpp"

namespace borderline::detail {
namespace {

class MorrisPratt final : public Automaton {
 public:
  MorrisPratt(std::string_view pattern, std::size_t index, bool ignore_case, bool borrow,
              const Kernels& kernels)
      : index_(index), needle_{pattern, ignore_case, &kernels} {
    const auto is_upper_case = [](char byte) { return ascii::to_lower(byte) != byte; };
    if (!borrow || (ignore_case && std::ranges::any_of(pattern, is_upper_case))) {
      copy_ = pattern;
      if (ignore_case) std::ranges::transform(copy_, copy_.begin(), ascii::to_lower);
      needle_.bytes = copy_;
    }
    border_ = border_table(needle_.bytes);
    guessed_ = guess_probes(needle_);
    if (pattern.size() <= Probes::kMax) short_pattern_ = probe_every_byte(needle_);
  }

  std::unique_ptr<Scanner> scanner() const override;
  void with_scanner(const std::function<void(Scanner&)>& use) const override;
  std::size_t max_match_length() const override { return needle_.bytes.size(); }
  std::size_t index_of(std::uint32_t /*key*/) const override { return index_; }

  std::optional<LineCounts> count_lines(std::string_view lines, char terminator) const override {
    if (!short_pattern_) return {};
    return needle_.kernels->count_lines(lines, short_pattern_->probes, terminator);
  }

  std::optional<std::size_t> count_matches(std::string_view text) const override {
    if (!short_pattern_) return {};
    return needle_.kernels->count_matches(text, *short_pattern_);
  }

 private:
  std::size_t index_;
  std::string copy_;
  Needle needle_;
  std::vector<std::int32_t> border_;
  Probes guessed_;
  std::optional<ShortPattern> short_pattern_;
};

class MorrisPrattScanner final : public FilteredScanner<MorrisPrattScanner> {
 public:
  MorrisPrattScanner(const Needle& needle, const std::int32_t* border, const Probes& probes)
      : needle_(needle), border_(border), filter_(needle, probes) {}

  bool next(Hit& hit) override {
    const std::size_t length = needle_.bytes.size();
    for (;;) {
      skip_to_candidate();
      extend();
      if (matched_ == length) {
        hit = hit_ending_here(length, 0);
        fall_back();  // at once, so that the earliest pending start passes the match
        return true;
      }
      if (at_ == piece_.size()) return false;
      filter_.note_miss(at_);
      if (matched_ == 0) {
        ++at_;
      } else {
        fall_back();
      }
    }
  }

  bool next_suffix_match(Hit& /*hit*/) override { return false; }

  std::optional<std::uint32_t> identify(std::string_view text) override {
    const std::size_t length = needle_.bytes.size();
    if (text.size() != length || needle_.agreement(text.data(), 0, length) != length) return {};
    return 0;
  }

  std::size_t depth() const { return matched_; }
  void fall_back() {
    count_steps();
    matched_ = static_cast<std::size_t>(border_[matched_]);
  }
  void reset() { matched_ = 0; }
  std::size_t next_candidate(std::size_t alignment) { return filter_.next(alignment); }
  void forget_candidates() { filter_.feed(piece_, more_); }

 private:
  // Most extensions end within a few bytes, sooner than a kernel could be called.
  static constexpr std::size_t kBytewise = 8;

  void extend() {
    const std::size_t most = std::min(needle_.bytes.size() - matched_, piece_.size() - at_);
    const char* text = piece_.data() + at_;
    const char* pattern = needle_.bytes.data() + matched_;
    std::size_t agreed = 0;
    while (agreed < std::min(most, kBytewise) &&
           (needle_.ignore_case ? ascii::to_lower(text[agreed]) : text[agreed]) ==
               pattern[agreed]) {
      ++agreed;
    }
    count_steps(agreed + 1);
    if (agreed == kBytewise) {
      agreed += needle_.agreement(text + agreed, matched_ + agreed, most - agreed);
    }
    at_ += agreed;
    matched_ += agreed;
  }

  Needle needle_;
  const std::int32_t* border_;
  ProbeFilter filter_;
  std::size_t matched_ = 0;  // the automaton's whole state
};

std::unique_ptr<Scanner> MorrisPratt::scanner() const {
  return std::make_unique<MorrisPrattScanner>(needle_, border_.data(), guessed_);
}

void MorrisPratt::with_scanner(const std::function<void(Scanner&)>& use) const {
  MorrisPrattScanner scanner(needle_, border_.data(), guessed_);
  use(scanner);
}

}  // namespace

std::unique_ptr<Automaton> make_morris_pratt(std::string_view pattern, std::size_t index,
                                             bool ignore_case, bool borrow,
                                             const Kernels& kernels) {
  return std::make_unique<MorrisPratt>(pattern, index, ignore_case, borrow, kernels);
}

}  // namespace borderline::detail
