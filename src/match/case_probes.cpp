#include "match/case_probes.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "match/ascii.hpp"
#include "match/charset.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

// Enough to choose from, so that the cost of choosing does not grow with the pattern.
constexpr std::size_t kMaxCharacters = 32;

// A letter's last byte is one of some thirty, so four leave few false candidates.
constexpr std::size_t kMaxProbes = 4;

// No case pair crosses this line, and looking only below it is quick.
constexpr char32_t kPlaneEnd = 0x10000;

struct Character {
  char32_t code;
  std::size_t size;
  Probe last_byte;  // its offset is in the pattern
  bool keeps_size;
};

std::vector<Character> first_characters(std::string_view folded) {
  std::vector<Character> characters;
  for (std::size_t at = 0; at < folded.size() && characters.size() < kMaxCharacters;) {
    const auto [code, size] = utf8::first_character(folded.substr(at));
    at += size;
    const char ignored = ascii::is_letter(folded[at - 1]) ? ascii::kCaseBit : '\0';
    characters.push_back({code,
                          size,
                          {static_cast<std::uint32_t>(at - 1), folded[at - 1], ignored},
                          code < kPlaneEnd});
  }
  return characters;
}

void allow_for_other_cases(std::vector<Character>& characters) {
  for (char32_t code = 0x80; code < kPlaneEnd; ++code) {
    const char32_t folded = fold_character(code, Charset::kUtf8);
    if (folded == code) continue;
    for (Character& character : characters) {
      if (character.code != folded) continue;
      const std::string other = utf8::encode(code);
      Probe& probe = character.last_byte;
      probe.ignored_bits = static_cast<char>(probe.ignored_bits | (probe.byte ^ other.back()));
      character.keeps_size &= other.size() == character.size;
    }
  }
}

}  // namespace

Probes case_blind_probes(std::string_view folded) {
  if (!utf8::is_valid(folded)) return {};
  std::vector<Character> characters = first_characters(folded);
  allow_for_other_cases(characters);
  Probes best;
  Probes run;
  std::uint32_t run_start = 0;
  for (const Character& character : characters) {
    if (!character.keeps_size) {
      run = {};
    } else if (run.count < kMaxProbes) {
      const auto [offset, byte, ignored] = character.last_byte;
      if (run.count == 0) run_start = offset;
      run.add({offset - run_start, static_cast<char>(byte | ignored), ignored});
      if (run.count > best.count) best = run;
    }
  }
  return best;
}

}  // namespace borderline::detail
