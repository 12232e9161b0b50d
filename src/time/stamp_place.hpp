// Where in its lines a log writes the timestamp. A date anywhere else is only text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace borderline::detail {

// One part of what comes before the stamp.
struct PrefixPart {
  enum class Kind : std::uint8_t {
    literal,  // `mark` itself
    word,     // anything up to a blank, and the blanks
    level,    // a word such as INFO, which may be aligned to the right
    group,    // text in square brackets, and any blanks
    piece,    // anything but blanks, up to and with `mark`
    column,   // anything up to and with `mark`
  };

  Kind kind = Kind::word;
  char mark = '\0';

  bool operator==(const PrefixPart&) const = default;
};

struct StampPlace {
  enum class Kind : std::uint8_t {
    after_prefix,  // after `prefix`, which is empty for the start of the line
    after_marker,  // after the first occurrence of `name`
    json_field,    // in the field `name`, which lies `depth` objects deep
    logfmt_field,  // in the field `name`
  };

  Kind kind = Kind::after_prefix;
  std::vector<PrefixPart> prefix;
  std::string name;
  int depth = 0;

  bool operator==(const StampPlace&) const = default;

  bool is_line_start() const { return kind == Kind::after_prefix && prefix.empty(); }

  // The line from this place on, or nothing if it has no such place.
  std::string_view find_in(std::string_view line) const;

  // Such as "at the start of the line".
  std::string description() const;
};

// The parts of `line` before `offset`. None if they are too many for the start of an entry.
std::optional<std::vector<PrefixPart>> describe_prefix(std::string_view line, std::size_t offset);

struct LineField {
  std::string_view name;
  std::string_view value;  // from after any opening quote to the end of the line
  int depth = 0;
};

std::vector<LineField> json_fields(std::string_view line);
std::vector<LineField> logfmt_fields(std::string_view line);

// Drops what a reader of the log does not see: colour codes, a byte order mark, a carriage return,
// and the NULs that truncating an open log leaves.
std::string_view skip_invisible_bytes(std::string_view text);

inline std::string_view skip_invisible(std::string_view text) {
  const bool is_plain = text.empty() || (text[0] >= ' ' && text[0] <= '~');
  return is_plain ? text : skip_invisible_bytes(text);
}

}  // namespace borderline::detail
