// The colours of grep's output, as GREP_COLORS describes them.
#pragma once

#include <string>
#include <string_view>

namespace borderline::detail {

// The escape sequences around a coloured text; both empty for no colour.
struct Color {
  std::string on;
  std::string off;

  explicit operator bool() const { return !on.empty(); }
};

struct Palette {
  Color selected_match;
  Color context_match;
  Color selected_line;
  Color context_line;
  Color name;
  Color line_number;
  Color offset;
  Color separator;
};

// `settings` is GREP_COLORS, read up to its first fault; `match` is the older GREP_COLOR.
Palette make_palette(std::string_view settings, std::string_view match, bool inverted);

}  // namespace borderline::detail
