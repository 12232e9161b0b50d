// Ignoring case beyond ASCII: the text is folded piece by piece, an ordinary automaton runs over
// the result, and its offsets are mapped back, since folding may change a character's size.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "match/automaton.hpp"
#include "match/charset.hpp"
#include "match/kernels.hpp"

namespace borderline::detail {

// Whether ignoring the case of these patterns takes more than the automata do for ASCII.
bool needs_folding(std::span<const std::string_view> patterns, Charset charset);

// A folding scanner from Automaton::with_scanner() has buffers on the stack for pieces of this
// size.
inline constexpr std::size_t kMaxPieceOnStack = 2048;

// Folds the characters beyond ASCII. The automata deal with ASCII themselves.
class CaseFolder {
 public:
  // The offsets, in both texts, just after a character, or a stretch, whose size changed.
  struct Resize {
    std::uint64_t folded;
    std::uint64_t original;
  };

  CaseFolder(Charset charset, const Kernels& kernels);

  Charset charset() const { return charset_; }
  const Kernels& kernels() const { return kernels_; }

  // Returns `text` itself or a part of `buffer`. Appends to `resizes`, counting from `start`.
  std::string_view fold(std::string_view text, std::pmr::string& buffer, Resize start,
                        std::pmr::vector<Resize>& resizes) const;

  std::string_view fold(std::string_view text, std::pmr::string& buffer) const {
    std::pmr::vector<Resize> unused;
    return fold(text, buffer, {}, unused);
  }

 private:
  using Pair = std::array<char, 2>;

  std::uint64_t leads_at(std::string_view text, std::size_t at) const;
  std::string_view fold_utf8(std::string_view text, std::pmr::string& buffer, Resize start,
                             std::pmr::vector<Resize>& resizes) const;

  Charset charset_;
  const Kernels& kernels_;
  std::array<char, 256> bytes_{};
  // By code, for two-byte characters that fold to two bytes: Latin, Greek, Cyrillic, Armenian.
  std::array<Pair, 0x800> pairs_{};
};

// `inner` matches the folded patterns, ignoring ASCII case. If there are `probes`, which must
// agree within every match, only the text around their candidates is folded.
std::unique_ptr<Automaton> make_folding(const CaseFolder& folder, const Probes& probes,
                                        std::unique_ptr<Automaton> inner);

}  // namespace borderline::detail
