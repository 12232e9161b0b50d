#include "time/stamp_place.hpp"

#include <algorithm>

#include "time/time_cursor.hpp"

namespace borderline::detail {
namespace {

using PartKind = PrefixPart::Kind;

// A host, a program, a level and a thread may come before the stamp; more is a sentence.
constexpr std::size_t kMaxPrefixParts = 6;

// "INFO" aligned to the right of "CRITICAL".
constexpr std::size_t kMaxLevelIndent = 4;

constexpr std::string_view kLevelNames[] = {"trace",   "debug", "info",   "notice", "warn",
                                            "warning", "error", "severe", "fatal",  "critical"};

bool is_level_name(std::string_view word) {
  return std::any_of(std::begin(kLevelNames), std::end(kLevelNames), [&](std::string_view name) {
    return TimeCursor::equal_ignoring_case(word, name);
  });
}

std::size_t word_size(std::string_view text) {
  return std::find_if(text.begin(), text.end(), TimeCursor::is_blank) - text.begin();
}

std::string_view without_blanks(std::string_view text) {
  for (;;) {
    TimeCursor in(skip_invisible(text));
    if (!in.skip_blanks()) return in.rest();
    text = in.rest();
  }
}

std::string_view without_level_indent(std::string_view text) {
  const std::size_t indent = text.find_first_not_of(' ');
  return indent <= kMaxLevelIndent ? skip_invisible(text.substr(indent)) : text;
}

// The size of the bracketed text with which `text` starts, or 0.
std::size_t group_size(std::string_view text) {
  if (!text.starts_with('[')) return 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\x1b') {
      ++at;  // the bracket of a colour code opens nothing
    } else if (text[at] == '[') {
      ++depth;
    } else if (text[at] == ']' && --depth == 0) {
      return at + 1;
    }
  }
  return 0;
}

// What follows `part`, or nothing if `text` does not start with such a part.
std::string_view after_part(PrefixPart part, std::string_view text) {
  const auto after_field = [&](std::size_t size) {
    return size == 0 ? std::string_view() : without_blanks(text.substr(size));
  };
  const auto after_mark = [&](std::size_t limit) {
    const std::size_t at = text.substr(0, limit).find(part.mark);
    return at == text.npos ? std::string_view() : skip_invisible(text.substr(at + 1));
  };
  switch (part.kind) {
    case PartKind::literal:
      return text.starts_with(part.mark) ? skip_invisible(text.substr(1)) : std::string_view();
    case PartKind::word: return after_field(word_size(text));
    case PartKind::level: {
      text = without_level_indent(text);
      // Programs add levels of their own, so any word in capitals will do.
      const std::string_view word = TimeCursor(text).word();
      const bool is_level =
          !word.empty() &&
          (std::all_of(word.begin(), word.end(), TimeCursor::is_capital) || is_level_name(word));
      return after_field(is_level ? word_size(text) : 0);
    }
    case PartKind::group: return after_field(group_size(text));
    case PartKind::piece: return after_mark(word_size(text));
    case PartKind::column: return after_mark(text.size());
  }
  return {};
}

// The first part of `prefix`, which is not empty.
PrefixPart first_part(std::string_view prefix) {
  const std::string_view aligned = without_level_indent(prefix);
  if (is_level_name(TimeCursor(aligned).word()) && word_size(aligned) < aligned.size()) {
    return {PartKind::level};
  }
  if (TimeCursor::is_blank(prefix[0])) return {PartKind::literal, prefix[0]};
  if (group_size(prefix) != 0) return {PartKind::group};
  if (word_size(prefix) < prefix.size()) return {PartKind::word};
  if (std::none_of(prefix.begin(), prefix.end(), TimeCursor::is_alphanumeric)) {
    return {PartKind::literal, prefix[0]};
  }
  return {PartKind::piece, prefix.back()};
}

// As in "web  | ", where a name that fills the column has no blank after it.
bool is_padded_column(std::string_view prefix) {
  return prefix.ends_with("| ") && first_part(prefix).kind == PartKind::word;
}

// The parts of a prefix that ends a column, as in CSV. Empty for any other.
std::vector<PrefixPart> column_parts(std::string_view prefix) {
  const char opening = prefix.ends_with('"') ? '"' : is_padded_column(prefix) ? ' ' : '\0';
  if (opening != '\0') prefix.remove_suffix(1);
  if (prefix.empty() || std::string_view(",;|").find(prefix.back()) == prefix.npos) return {};
  std::vector<PrefixPart> parts(std::count(prefix.begin(), prefix.end(), prefix.back()),
                                {PartKind::column, prefix.back()});
  if (opening != '\0') parts.push_back({PartKind::literal, opening});
  return parts;
}

// The offset of the quote that closes the string opened at `open`, or the size of the text.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  for (std::size_t at = text.find('"', open + 1); at != text.npos; at = text.find('"', at + 1)) {
    const std::size_t backslashes = at - 1 - text.find_last_not_of('\\', at - 1);
    if (backslashes % 2 == 0) return at;
  }
  return text.size();
}

// Each of these two calls `wants` on the fields in turn, and returns the value of the first wanted.
template <typename Predicate>
std::string_view find_json_field(std::string_view line, Predicate wants) {
  int depth = 0;
  for (std::size_t at = line.starts_with('{') ? 0 : line.find('{'); at < line.size(); ++at) {
    if (line[at] == '{') {
      ++depth;
    } else if (line[at] == '}') {
      if (--depth == 0) break;
    } else if (line[at] == '"') {
      const std::size_t open = at;
      at = closing_quote(line, open);
      TimeCursor in(line.substr(std::min(at + 1, line.size())));
      in.skip_blanks();
      if (!in.skip(':')) continue;
      in.skip_blanks();
      in.skip('"');
      if (wants(LineField{line.substr(open + 1, at - open - 1), in.rest(), depth}))
        return in.rest();
    }
  }
  return {};
}

template <typename Predicate>
std::string_view find_logfmt_field(std::string_view line, Predicate wants) {
  if (line.empty() || TimeCursor::is_blank(line[0])) return {};
  std::size_t name = 0;  // npos once the word's first '=' is past
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (TimeCursor::is_blank(line[at])) {
      name = at + 1;
    } else if (line[at] == '"') {
      at = closing_quote(line, at);
    } else if (line[at] == '=' && name != line.npos) {
      TimeCursor in(line.substr(at + 1));
      in.skip('"');
      if (wants(LineField{line.substr(name, at - name), in.rest()})) return in.rest();
      name = line.npos;
    }
  }
  return {};
}

auto collect_into(std::vector<LineField>& fields) {
  return [&fields](const LineField& field) {
    fields.push_back(field);
    return false;
  };
}

}  // namespace

std::string_view StampPlace::find_in(std::string_view line) const {
  line = skip_invisible(line);
  const auto is_mine = [this](const LineField& field) {
    return field.depth == depth && field.name == name;
  };
  switch (kind) {
    case Kind::after_prefix:
      for (const PrefixPart part : prefix) line = after_part(part, line);
      return line;
    case Kind::after_marker: {
      const std::size_t at = line.find(name);
      return at == line.npos ? std::string_view() : line.substr(at + name.size());
    }
    case Kind::json_field: return find_json_field(line, is_mine);
    case Kind::logfmt_field: return find_logfmt_field(line, is_mine);
  }
  return {};
}

std::string StampPlace::description() const {
  switch (kind) {
    case Kind::after_marker: return "after '" + name + "'";
    case Kind::json_field: return "in the JSON field '" + name + "'";
    case Kind::logfmt_field: return "in the field '" + name + "'";
    case Kind::after_prefix: break;
  }
  const auto fields = std::count_if(prefix.begin(), prefix.end(),
                                    [](PrefixPart part) { return part.kind != PartKind::literal; });
  return fields == 0 ? "at the start of the line" : "in field " + std::to_string(fields + 1);
}

std::optional<std::vector<PrefixPart>> describe_prefix(std::string_view line, std::size_t offset) {
  std::string_view prefix = skip_invisible(line.substr(0, offset));
  std::vector<PrefixPart> parts = column_parts(prefix);
  if (parts.empty()) {
    while (!prefix.empty() && parts.size() <= kMaxPrefixParts) {
      parts.push_back(first_part(prefix));
      prefix = after_part(parts.back(), prefix);
    }
  }
  if (parts.size() > kMaxPrefixParts) return std::nullopt;
  return parts;
}

std::vector<LineField> json_fields(std::string_view line) {
  std::vector<LineField> fields;
  find_json_field(line, collect_into(fields));
  return fields;
}

std::vector<LineField> logfmt_fields(std::string_view line) {
  std::vector<LineField> fields;
  find_logfmt_field(line, collect_into(fields));
  return fields;
}

std::string_view skip_invisible_bytes(std::string_view text) {
  constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";
  for (;;) {
    if (text.starts_with('\0') || text.starts_with('\r')) {
      text.remove_prefix(1);
    } else if (text.starts_with(kByteOrderMark)) {
      text.remove_prefix(kByteOrderMark.size());
    } else if (text.starts_with("\x1b[")) {
      const std::size_t end = text.find_first_not_of("0123456789;", 2);
      if (end == text.npos || (text[end] != 'm' && text[end] != 'K')) return text;
      text.remove_prefix(end + 1);
    } else {
      return text;
    }
  }
}

}  // namespace borderline::detail
