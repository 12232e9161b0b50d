#include "regex/posix_brackets.hpp"

#include <optional>
#include <string>

namespace borderline::detail::regex {
namespace {

constexpr std::string_view kUnmatchedBracket = "unmatched [";

// The name in [:name:], [.name.] or [=name=], whose opening has been read.
std::string_view read_name(SyntaxReader& reader, std::string_view closing) {
  const std::size_t size = reader.rest().find(closing);
  if (size == std::string_view::npos) reader.fail(kUnmatchedBracket);
  const std::string_view name = reader.rest().substr(0, size);
  reader.skip(size + closing.size());
  return name;
}

// In the C and C.UTF-8 locales, a character collates alone and is equivalent only to itself.
Character read_collating_element(SyntaxReader& reader, std::string_view closing) {
  SyntaxReader name(read_name(reader, closing), reader.rules());
  if (!name.at_end()) {
    const Character character = name.take_character();
    if (name.at_end()) return character;
  }
  reader.fail("invalid collating element " + quoted(name.expression()));
}

// Adds a class to the set. A character, which may start or end a range, is returned instead.
std::optional<Character> read_element(SyntaxReader& reader, CharacterSet& set) {
  if (reader.at_end()) reader.fail(kUnmatchedBracket);
  if (reader.take("[.")) return read_collating_element(reader, ".]");
  if (reader.take("[=")) {
    set.add(read_collating_element(reader, "=]"));
  } else if (reader.take("[:")) {
    const std::string_view name = read_name(reader, ":]");
    const bool any_case = reader.rules().ignore_case && (name == "upper" || name == "lower");
    if (!set.add_class(any_case ? "alpha" : name, reader.rules().charset)) {
      reader.fail("invalid character class " + quoted(name));
    }
  } else {
    return reader.take_character();
  }
  return {};
}

// [:space:] is a valid list of six characters, but grep refuses it as a likely slip.
bool looks_like_class(std::string_view list) {
  return list.starts_with(':') && list.ends_with(':') &&
         list.find_first_not_of(':') != std::string_view::npos;
}

}  // namespace

CharacterSet read_posix_brackets(SyntaxReader& reader) {
  const Charset charset = reader.rules().charset;
  const auto is_invalid = [&](Character character) {
    return charset == Charset::kUtf8 && !character.wide && character.code >= kFirstWide;
  };
  const bool negated = reader.take("^");
  const std::string_view start = reader.rest();
  CharacterSet set;
  bool only_characters = true;
  do {
    const std::optional<Character> first = read_element(reader, set);
    const auto sees_range = [&] { return reader.sees("-") && !reader.sees("-]"); };
    only_characters = only_characters && first && !sees_range();
    if (sees_range()) {
      reader.skip(1);
      const std::optional<Character> last = read_element(reader, set);
      if (!first || !last || first->code > last->code || is_invalid(*first) || is_invalid(*last) ||
          sees_range()) {
        reader.fail("invalid range end");
      }
      set.add_range(*first, *last);
    } else if (first && !is_invalid(*first)) {
      set.add(*first);
    }
  } while (!reader.take("]"));

  const std::string_view list = start.substr(0, start.size() - reader.rest().size() - 1);
  if (only_characters && looks_like_class(list)) {
    reader.fail("character class syntax is [[:space:]], not [:space:]");
  }
  if (reader.rules().ignore_case) set.add_other_cases(charset);
  if (negated) set.negate(charset);
  return set;
}

}  // namespace borderline::detail::regex
