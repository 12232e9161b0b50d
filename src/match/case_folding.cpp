#include "match/case_folding.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <utility>

#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

using Resize = CaseFolder::Resize;

// Unicode's case pairs differ in size only as two bytes against three.
constexpr std::size_t max_refolded_size(std::size_t size) { return size + size / 2; }

class FoldingScanner final : public Scanner {
 public:
  FoldingScanner(const CaseFolder& folder, const Probes& probes, std::size_t max_match_length,
                 Scanner& inner, std::pmr::memory_resource* memory)
      : folder_(folder),
        probes_(probes),
        max_match_length_(max_match_length),
        inner_(&inner),
        resizes_(1, Resize{}, memory),
        joined_(memory),
        folded_(memory),
        kept_(memory) {}

  FoldingScanner(const CaseFolder& folder, const Probes& probes, std::size_t max_match_length,
                 std::unique_ptr<Scanner> inner)
      : FoldingScanner(folder, probes, max_match_length, *inner, std::pmr::new_delete_resource()) {
    owned_inner_ = std::move(inner);
  }

  // A piece may begin with what the last one left of a character.
  static constexpr std::size_t kReservedBytes =
      max_refolded_size(kMaxPieceOnStack + utf8::kLongestCharacter);
  // A resize takes two bytes of text or more. The extra ones are for a partial match of 256 bytes.
  static constexpr std::size_t kReservedResizes = kMaxPieceOnStack / 2 + 256;
  static constexpr std::size_t kReservedMemory =
      3 * (kReservedBytes + kGroup) + kReservedResizes * sizeof(Resize);

  void reserve() {
    resizes_.reserve(kReservedResizes);
    for (std::pmr::string* buffer : {&joined_, &folded_, &kept_}) buffer->reserve(kReservedBytes);
  }

  void start(std::uint64_t offset) override {
    inner_->start(offset);
    end_ = {offset, offset};
    resizes_.assign(1, end_);
    unfinished_.clear();
  }

  void feed(std::string_view piece, More more) override {
    resizes_.erase(resizes_.begin(),
                   last_resize(&Resize::folded, inner_->earliest_pending_start()));
    if (!unfinished_.empty()) piece = joined_.assign(unfinished_).append(piece);
    const bool may_be_cut = more == More::kFollows && folder_.charset() == Charset::kUtf8;
    unfinished_ = piece.substr(piece.size() - (may_be_cut ? utf8::unfinished_size(piece) : 0));
    piece.remove_suffix(unfinished_.size());
    const bool filters = probes_.count > 0 && piece.size() > 4 * max_match_length_ + kGroup;
    const std::string_view folded =
        filters ? fold_near_candidates(piece) : folder_.fold(piece, folded_, end_, resizes_);
    end_ = {end_.folded + folded.size(), end_.original + piece.size()};
    inner_->feed(folded, more);
  }

  bool next(Hit& hit) override { return inner_->next(folded_hit_) && translate(hit); }
  bool next_suffix_match(Hit& hit) override {
    return inner_->next_suffix_match(folded_hit_) && translate(hit);
  }

  void skip_to(std::uint64_t offset) override {
    if (offset <= earliest_pending_start()) return;
    const auto before = last_resize(&Resize::original, offset);
    const Resize after = before + 1 == resizes_.end() ? end_ : before[1];
    inner_->skip_to(std::min(before->folded + (offset - before->original), after.folded));
  }

  std::uint64_t earliest_pending_start() const override {
    return original(inner_->earliest_pending_start());
  }

  std::optional<std::uint32_t> identify(std::string_view text) override {
    return inner_->identify(folder_.fold(text, identified_));
  }

 private:
  // Folds what lies within one match of a candidate or of the piece's ends. Each stretch between
  // them shrinks to one byte that is in no pattern.
  std::string_view fold_near_candidates(std::string_view piece) {
    constexpr char kNeverInUtf8 = '\xFF';
    kept_.clear();
    std::size_t begin = 0;
    std::size_t end = max_match_length_;
    const auto fold_stretch = [&] {
      kept_ += folder_.fold(piece.substr(begin, end - begin), folded_,
                            {end_.folded + kept_.size(), end_.original + begin}, resizes_);
    };
    const auto keep = [&](std::size_t from, std::size_t to) {
      if (from > end + kGroup) {
        fold_stretch();
        kept_ += kNeverInUtf8;
        begin = from;
        resizes_.push_back({end_.folded + kept_.size(), end_.original + begin});
      }
      end = std::min(to, piece.size());
    };
    const std::size_t limit = piece.size() - probes_.span + 1;
    for (std::size_t from = 0; from < limit;) {
      const Candidates found = folder_.kernels().find_probes(piece.data(), from, limit, probes_);
      if (found.mask == 0) break;
      from = found.first + kGroup;
      keep(found.first - std::min(found.first, max_match_length_), from + max_match_length_);
    }
    keep(piece.size() - max_match_length_, piece.size());
    fold_stretch();
    return kept_;
  }

  std::pmr::vector<Resize>::const_iterator last_resize(std::uint64_t Resize::*side,
                                                       std::uint64_t offset) const {
    return std::ranges::upper_bound(resizes_.begin() + 1, resizes_.end(), offset, {}, side) - 1;
  }

  std::uint64_t original(std::uint64_t folded) const {
    const Resize before = *last_resize(&Resize::folded, folded);
    return before.original + (folded - before.folded);
  }

  bool translate(Hit& hit) const {
    hit = {original(folded_hit_.begin), original(folded_hit_.end), folded_hit_.key};
    return true;
  }

  const CaseFolder& folder_;
  const Probes& probes_;
  std::size_t max_match_length_;
  Scanner* inner_;
  std::unique_ptr<Scanner> owned_inner_;
  std::pmr::vector<Resize> resizes_;  // from the last before any pending match
  Resize end_{};
  Hit folded_hit_;
  std::string unfinished_;  // a character that the last piece cut
  std::pmr::string joined_;
  std::pmr::string folded_;
  std::pmr::string kept_;
  std::pmr::string identified_;
};

class Folding final : public Automaton {
 public:
  Folding(const CaseFolder& folder, const Probes& probes, std::unique_ptr<Automaton> inner)
      : folder_(folder), probes_(probes), inner_(std::move(inner)) {}

  std::unique_ptr<Scanner> scanner() const override {
    return std::make_unique<FoldingScanner>(folder_, probes_, max_match_length(),
                                            inner_->scanner());
  }
  void with_scanner(const std::function<void(Scanner&)>& use) const override {
    const auto wrap = [&](Scanner& inner) {
      alignas(Resize) std::array<std::byte, FoldingScanner::kReservedMemory> room;
      std::pmr::monotonic_buffer_resource memory(room.data(), room.size(),
                                                 std::pmr::new_delete_resource());
      FoldingScanner scanner(folder_, probes_, max_match_length(), inner, &memory);
      scanner.reserve();
      use(scanner);
    };
    inner_->with_scanner(std::cref(wrap));
  }
  std::size_t max_match_length() const override {
    return max_refolded_size(inner_->max_match_length());
  }
  std::size_t index_of(std::uint32_t key) const override { return inner_->index_of(key); }

 private:
  CaseFolder folder_;
  Probes probes_;
  std::unique_ptr<Automaton> inner_;
};

}  // namespace

bool needs_folding(std::span<const std::string_view> patterns, Charset charset) {
  return std::ranges::any_of(
      patterns, [&](std::string_view pattern) { return has_case_beyond_ascii(pattern, charset); });
}

CaseFolder::CaseFolder(Charset charset, const Kernels& kernels)
    : charset_(charset), kernels_(kernels) {
  if (charset == Charset::kSingleByte) {
    for (char32_t code = 0; code < bytes_.size(); ++code) {
      bytes_[code] = static_cast<char>(fold_character(code, charset));
    }
    return;
  }
  for (char32_t code = 0x80; code < pairs_.size(); ++code) {
    const std::string folded = utf8::encode(fold_character(code, charset));
    if (folded.size() == 2) pairs_[code] = {folded[0], folded[1]};
  }
}

std::string_view CaseFolder::fold(std::string_view text, std::pmr::string& buffer, Resize start,
                                  std::pmr::vector<Resize>& resizes) const {
  if (charset_ == Charset::kUtf8) return fold_utf8(text, buffer, start, resizes);
  buffer.resize(text.size());
  std::ranges::transform(text, buffer.begin(), [&](unsigned char byte) { return bytes_[byte]; });
  return buffer;
}

std::uint64_t CaseFolder::leads_at(std::string_view text, std::size_t at) const {
  if (at + kGroup <= text.size()) return kernels_.find_leads(text.data() + at);
  std::array<char, kGroup> padded{};
  text.copy(padded.data(), kGroup, at);
  return kernels_.find_leads(padded.data());
}

// Copies a group at a time, then patches the characters that the vector test points at.
std::string_view CaseFolder::fold_utf8(std::string_view text, std::pmr::string& buffer,
                                       Resize start, std::pmr::vector<Resize>& resizes) const {
  std::size_t from = 0;
  while (from < text.size() && leads_at(text, from) == 0) from += kGroup;
  if (from >= text.size()) return text;
  if (buffer.size() < max_refolded_size(text.size())) buffer.resize(max_refolded_size(text.size()));
  std::size_t to = text.copy(buffer.data(), from);

  while (from < text.size()) {
    const char* in = text.data() + from;
    char* out = buffer.data() + to;
    const std::size_t left = text.size() - from;
    std::size_t taken = std::min(kGroup, left);
    std::memcpy(out, in, taken);
    std::ptrdiff_t growth = 0;
    for (std::uint64_t leads = leads_at(text, from); leads != 0 && growth == 0;
         leads &= leads - 1) {
      const auto at = static_cast<std::size_t>(std::countr_zero(leads));
      if ((in[at] & 0x20) == 0 && at + 1 < left && utf8::is_continuation(in[at + 1])) {
        const Pair pair = pairs_[(in[at] & 0x1F) << 6 | (in[at + 1] & 0x3F)];
        if (pair[0] != '\0') {
          std::memcpy(out + at, pair.data(), pair.size());
          taken = std::max(taken, at + pair.size());
          continue;
        }
      }
      const auto [code, size] = utf8::first_character({in + at, left - at});
      const char32_t upper = fold_character(code, charset_);
      if (upper == code) continue;
      const std::size_t new_size = utf8::encode(upper).copy(out + at, utf8::kLongestCharacter);
      growth = static_cast<std::ptrdiff_t>(new_size - size);
      // After a change of size, the rest of the group is out of place and is copied again.
      taken = growth == 0 ? std::max(taken, at + size) : at + size;
    }
    from += taken;
    to += taken + growth;
    if (growth != 0) resizes.push_back({start.folded + to, start.original + from});
  }
  return {buffer.data(), to};
}

std::unique_ptr<Automaton> make_folding(const CaseFolder& folder, const Probes& probes,
                                        std::unique_ptr<Automaton> inner) {
  return std::make_unique<Folding>(folder, probes, std::move(inner));
}

}  // namespace borderline::detail
