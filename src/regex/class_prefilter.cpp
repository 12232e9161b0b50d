#include "regex/class_prefilter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "regex/class_kernels.hpp"

namespace borderline::detail::regex {
namespace {

// One bit for each string.
using StringMask = std::uint32_t;
static_assert(sizeof(StringMask) * 8 >= kMaxClassStrings);

// In nanoseconds, with AVX2. Only their ratio, and the ratio to the other filters' costs, matter.
constexpr double kProbeCostPerByte = 0.016;
constexpr double kCostOfMiss = 15;

// How far the probes of one group may read.
constexpr std::size_t kGroupSpan = kGroup + kMaxClassStringLength;

constexpr std::size_t kSampledGroups = 128;
static_assert(kMinSampleBytes >= kSampledGroups * kGroup + kGroupSpan);

class ClassPrefilter final : public Prefilter {
 public:
  ClassPrefilter(std::span<const ClassString> strings, Isa isa)
      : strings_(strings), find_(class_kernel_for(isa)) {
    for (const ClassString& string : strings) span_ = std::max(span_, string.classes.size());
    allowed_.resize(span_);
    probe_at_.resize(span_);
    for (std::size_t i = 0; i < strings.size(); ++i) add_string(i);
    guess_probes();
  }

  void scan(std::string_view text) override {
    text_ = text;
    found_ = {};
    known_until_ = 0;
  }

  std::optional<Candidate> next(std::size_t from) override {
    std::size_t at = from > 0 && looking_behind_ != 0 ? from - 1 : from;
    while (at < text_.size()) {
      if (at < found_.first || at >= known_until_) at = probe_from(at);
      for (std::uint64_t left = found_.mask >> (at - found_.first); left != 0; left &= left - 1) {
        const std::optional<Candidate> candidate = check(at + std::countr_zero(left), from);
        if (candidate) return candidate;
        ++misses_;
      }
      at = known_until_;
    }
    return {};
  }

  void fit(std::string_view sample) override {
    const std::size_t step = (sample.size() - kGroupSpan) / kSampledGroups;
    // For each offset and sampled alignment, the buckets that pass.
    using Buckets = std::array<std::uint8_t, kSampledGroups * kGroup>;
    std::vector<Buckets> passing(span_);
    for (std::size_t offset = 0; offset < span_; ++offset) {
      for (std::size_t i = 0; i < passing[offset].size(); ++i) {
        passing[offset][i] = probe_at_[offset].buckets_at(&sample[i / kGroup * step + i % kGroup]);
      }
    }
    Buckets alive;
    alive.fill(UINT8_MAX);
    choose_probes(
        [&](std::size_t offset) {
          std::uint16_t count = 0;
          for (std::size_t i = 0; i < alive.size(); ++i) {
            if ((alive[i] & passing[offset][i]) != 0) ++count;
          }
          return static_cast<double>(count) / static_cast<double>(alive.size());
        },
        [&](std::size_t offset) {
          for (std::size_t i = 0; i < alive.size(); ++i) alive[i] &= passing[offset][i];
        });
    known_until_ = 0;
  }

  double cost_per_byte() const override {
    return kProbeCostPerByte * static_cast<double>(probes_.count) + kCostOfMiss * passing_share_;
  }
  std::size_t take_misses() override { return std::exchange(misses_, 0); }

 private:
  void add_string(std::size_t index) {
    const std::vector<ByteSet>& classes = strings_[index].classes;
    const StringMask bit = StringMask{1} << index;
    // Neighbours in the list are alike, and so blur a shared bucket least.
    const auto bucket =
        static_cast<std::uint8_t>(1U << (index * ClassProbe::kBuckets / strings_.size()));
    if (strings_[index].sufficient) sufficient_ |= bit;
    if (strings_[index].looks_behind) looking_behind_ |= bit;
    for (std::size_t size = classes.size(); size <= span_; ++size) no_longer_than_[size] |= bit;
    for (std::size_t offset = 0; offset < span_; ++offset) {
      ClassProbe& probe = probe_at_[offset];
      probe.offset = offset;
      if (offset >= classes.size()) {
        for (std::uint8_t& buckets : probe.low) buckets |= bucket;
        for (std::uint8_t& buckets : probe.high) buckets |= bucket;
        continue;
      }
      for_each_byte(classes[offset], [&](unsigned byte) {
        allowed_[offset][byte] |= bit;
        probe.low[byte & 15] |= bucket;
        probe.high[byte >> 4] |= bucket;
      });
    }
  }

  // Adds the probe that leaves the fewest alignments, for as long as that pays.
  // `share_left(offset)` is the share that would pass with one more probe, and `apply(offset)`
  // takes that probe.
  template <class ShareLeft, class Apply>
  void choose_probes(const ShareLeft& share_left, const Apply& apply) {
    // A sample cannot tell how rare a byte is that it does not have.
    constexpr std::size_t kMinClassProbes = 2;
    std::uint32_t used = 0;
    passing_share_ = 1;
    for (probes_.count = 0; probes_.count < std::min(span_, ClassProbes::kMax);) {
      std::pair<double, std::size_t> best{2, 0};
      for (std::size_t offset = 0; offset < span_; ++offset) {
        if ((used >> offset & 1) == 0) best = std::min(best, {share_left(offset), offset});
      }
      const auto [share, offset] = best;
      const bool pays = (passing_share_ - share) * kCostOfMiss > kProbeCostPerByte;
      if (!pays && probes_.count >= kMinClassProbes) break;
      apply(offset);
      used |= 1U << offset;
      passing_share_ = share;
      probes_.list[probes_.count++] = probe_at_[offset];
    }
  }

  void guess_probes() {
    const auto share_at = [&](std::size_t string, std::size_t offset) {
      const std::vector<ByteSet>& classes = strings_[string].classes;
      return offset < classes.size() ? likelihood(classes[offset]) : 1;
    };
    std::vector<double> alive(strings_.size(), 1);
    choose_probes(
        [&](std::size_t offset) {
          double share = 0;
          for (std::size_t i = 0; i < alive.size(); ++i) share += alive[i] * share_at(i, offset);
          return share / (1 + share);  // keeps the order, and stays below one
        },
        [&](std::size_t offset) {
          for (std::size_t i = 0; i < alive.size(); ++i) alive[i] *= share_at(i, offset);
        });
  }

  // Finds the next group with alignments that pass, or the last one. Returns where it begins.
  std::size_t probe_from(std::size_t at) {
    const std::size_t limit = text_.size() - std::min(text_.size(), kGroupSpan);
    found_ = find_(text_.data(), at, limit, probes_);
    if (found_.mask == 0) {
      // The last groups come from a padded copy, since their probes would pass the end.
      std::array<char, kGroupSpan> padded{};
      const std::size_t size = text_.substr(found_.first).copy(padded.data(), padded.size());
      found_.mask = find_(padded.data(), 0, 1, probes_).mask;
      if (size < kGroup) found_.mask &= (std::uint64_t{1} << size) - 1;
    }
    known_until_ = found_.first + kGroup;
    return found_.first;
  }

  // Compares all the strings with the text at `begin`, which is at least from - 1.
  std::optional<Candidate> check(std::size_t begin, std::size_t from) const {
    const std::size_t size = std::min(span_, text_.size() - begin);
    StringMask alive = no_longer_than_[size] & (begin < from ? looking_behind_ : ~StringMask{0});
    unsigned char all_bits = 0;
    for (std::size_t offset = 0; offset < size && alive != 0; ++offset) {
      const auto byte = static_cast<unsigned char>(text_[begin + offset]);
      alive &= allowed_[offset][byte] | no_longer_than_[offset];
      all_bits |= byte;
    }
    const std::size_t place = (alive & ~looking_behind_) == 0 ? begin + 1 : begin;
    if (alive == 0 || place == text_.size()) return {};
    return Candidate{place, place, (alive & sufficient_) != 0 && all_bits < kFirstWide};
  }

  std::span<const ClassString> strings_;

  FindClasses find_;
  std::size_t span_ = 0;  // the length of the longest string
  // For each offset and byte, the strings that allow it.
  std::vector<std::array<StringMask, 256>> allowed_;
  std::array<StringMask, kMaxClassStringLength + 1> no_longer_than_{};
  StringMask sufficient_ = 0;
  StringMask looking_behind_ = 0;

  std::vector<ClassProbe> probe_at_;
  ClassProbes probes_;
  double passing_share_ = 1;
  std::size_t misses_ = 0;

  std::string_view text_;
  Candidates found_;             // the verdicts on the alignments from its first...
  std::size_t known_until_ = 0;  // ...up to here
};

}  // namespace

std::unique_ptr<Prefilter> make_class_prefilter(std::span<const ClassString> strings, Isa isa) {
  return std::make_unique<ClassPrefilter>(strings, isa);
}

}  // namespace borderline::detail::regex
