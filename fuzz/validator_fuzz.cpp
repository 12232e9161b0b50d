// The validators, against the definitions. The input spells a word, whose table must be taken;
// then it alters that table, and whatever is still taken must be proved by its witness.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <span>

#include "../tests/unit/words/definitions.hpp"
#include "borderline/validator.hpp"

namespace {

using namespace borderline;
using namespace borderline::detail::testing;

// Long enough for the strict validator's remembered comparisons; the definitions check shorter
// words.
constexpr std::size_t kLongestWord = 3000;
constexpr std::size_t kLongestByDefinition = 60;

void require(bool condition) {
  if (!condition) std::abort();
}

// Each byte adds a letter or repeats a prefix, so that borders are long and often break.
std::string spell_word(std::span<const std::uint8_t> bytes) {
  std::string word;
  for (const std::uint8_t byte : bytes) {
    if (byte < 128) word += static_cast<char>('a' + byte % 5);
    if (byte >= 128)
      word += word.substr(0, byte < 192 ? byte - 127 : word.size() * (byte - 191) / 64);
    word.resize(std::min(word.size(), kLongestWord));
  }
  return word;
}

Table true_table(std::string_view word, Style style) {
  return word.size() <= kLongestByDefinition ? table_by_definition(word, style)
                                             : table_of(word, style);
}

void require_proof(const Validator& validator, Table table, Style style) {
  const Verdict verdict = validator.verdict();
  if (verdict.fault) return require(style == Style::kKmp || style == Style::kZ);
  if (table.empty()) return require(verdict.length == 0);
  const std::string witness = validator.witness();
  if (style == Style::kZ && table[0] == 0) table[0] = std::ssize(table);
  require(true_table(witness, style) == table);
  require(witness.size() == verdict.length && letters_in(witness) == verdict.alphabet);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 4) return 0;
  const Style style = kStyles[data[0] % kStyles.size()];
  const std::string word = spell_word({data + 4, size - 4});
  const std::size_t letters = std::max<std::size_t>(letters_in(word), 1);
  Table table = true_table(word, style);

  Validator whole(style, letters);
  require(whole.push(table) == table.size() && !whole.verdict().fault);
  require_proof(whole, table, style);
  if (table.empty()) return 0;

  table[(table.size() - 1) * data[1] / 255] =
      data[2] < 128 ? data[2] - 2 : table[data[2] % table.size()];
  Validator altered(style, data[3] % 5 + 1);
  Table taken;
  for (const std::int64_t value : table) {
    // Listing may reread the table, so it is asked for only now and then.
    const bool asked = taken.size() + 8 > table.size() || taken.size() % 97 == data[3];
    const std::optional<Table> listed = asked ? altered.next_values() : std::nullopt;
    const bool accepted = altered.push(value);
    if (listed) require(accepted == (std::ranges::count(*listed, value) == 1));
    if (!accepted) {
      require(altered.check(value).has_value());
      break;
    }
    taken.push_back(value);
  }
  require_proof(altered, taken, style);
  return 0;
}
