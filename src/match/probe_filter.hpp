// The filter in front of one pattern: it passes the alignments where a few probe bytes agree, and
// picks new probes when too many of those turn out false.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "match/probe_choice.hpp"

namespace borderline::detail {

class ProbeFilter {
 public:
  ProbeFilter(const Needle& needle, const Probes& probes)
      : needle_(needle),
        probes_(probes),
        refit_threshold_(kFirstRefitThreshold + needle.bytes.size() / kGroup) {}

  void feed(std::string_view piece, More more) {
    bytes_before_ += piece_.size();
    piece_ = piece;
    more_ = more;
    restart();
  }

  // The first alignment from `from` on that is not ruled out; the piece's size if there is none.
  // Within a piece, `from` is never less than the answer before.
  std::size_t next(std::size_t from) {
    if (from < known_until_) {
      const std::uint64_t left = found_.mask >> (from - found_.first);
      if (left != 0) return from + std::countr_zero(left);
      from = known_until_;
    }
    if (from < limit_) {
      found_ = needle_.kernels->find_probes(piece_.data(), from, limit_, probes_);
      if (found_.mask != 0) {
        known_until_ = std::min(found_.first + kGroup, limit_);
        return found_.first + std::countr_zero(found_.mask);
      }
      from = limit_;
    }
    return more_ == More::kNone ? piece_.size() : from;
  }

  // Tells the filter that a candidate turned out false at `at`.
  void note_miss(std::size_t at) {
    if (++misses_ >= refit_threshold_) review(at);
  }

 private:
  // Choosing probes costs about as much as a few hundred false candidates, plus a few passes over
  // the pattern. Waiting for that many first keeps the total linear.
  static constexpr std::size_t kFirstRefitThreshold = 256;
  // Text that no probes suit soon costs a fresh choice only this rarely.
  static constexpr std::size_t kMaxRefitThreshold = 16384;
  // A false candidate costs about as much as filtering this many bytes.
  static constexpr std::size_t kBytesPerMiss = 1024;

  void restart() {
    // Near the end the probes run out of text, but a match may still finish in the next piece.
    const std::size_t needed = more_ == More::kNone ? needle_.bytes.size() : probes_.span;
    limit_ = piece_.size() < needed ? 0 : piece_.size() - needed + 1;
    known_until_ = 0;
  }

  void review(std::size_t at) {
    const std::uint64_t position = bytes_before_ + at;
    const bool effective = position - reviewed_at_ >= misses_ * kBytesPerMiss;
    // Far probes would leave most of a small piece unfiltered.
    const std::size_t span =
        std::min(needle_.bytes.size(), more_ == More::kNone ? piece_.size() : piece_.size() / 4);
    if (!effective) {
      if (piece_.size() < span + kSampleBytes) return;
      probes_ = fit_probes(needle_, span, piece_);
      if (refit_threshold_ < kMaxRefitThreshold) refit_threshold_ *= 2;
      restart();
    }
    misses_ = 0;
    reviewed_at_ = position;
  }

  Needle needle_;
  Probes probes_;
  std::string_view piece_;
  More more_ = More::kNone;
  std::size_t limit_ = 0;        // only alignments below it can be tested
  Candidates found_;             // the verdicts on the alignments from its first...
  std::size_t known_until_ = 0;  // ...up to here

  std::uint64_t bytes_before_ = 0;
  std::uint64_t reviewed_at_ = 0;
  std::size_t misses_ = 0;
  std::size_t refit_threshold_;
};

}  // namespace borderline::detail
