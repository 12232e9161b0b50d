#include "output/palette.hpp"

#include <algorithm>
#include <map>

namespace borderline::detail {
namespace {

bool is_graphic_code(std::string_view code) {
  return code.find_first_not_of("0123456789;") == std::string_view::npos;
}

}  // namespace

Palette make_palette(std::string_view settings, std::string_view match, bool inverted) {
  std::map<std::string_view, std::string_view> codes{
      {"ms", "01;31"}, {"mc", "01;31"}, {"fn", "35"}, {"ln", "32"}, {"bn", "32"}, {"se", "36"}};
  if (!match.empty() && is_graphic_code(match)) codes["ms"] = codes["mc"] = match;
  while (!settings.empty()) {
    const std::string_view setting = settings.substr(0, settings.find(':'));
    settings.remove_prefix(std::min(setting.size() + 1, settings.size()));
    const std::size_t equals = setting.find('=');
    const std::string_view key = setting.substr(0, equals);
    if (equals == std::string_view::npos) {
      codes.try_emplace(key);
      continue;
    }
    const std::string_view code = setting.substr(equals + 1);
    if (key.empty() || !is_graphic_code(code)) break;
    codes[key] = code;
    if (key == "mt") codes["ms"] = codes["mc"] = code;
  }

  const std::string erase = codes.contains("ne") ? "" : "\x1b[K";
  const auto color = [&](std::string_view key) {
    const std::string code(codes[key]);
    return code.empty() ? Color() : Color{"\x1b[" + code + "m" + erase, "\x1b[m" + erase};
  };
  const bool swapped = inverted && codes.contains("rv");
  return {color("ms"),
          color("mc"),
          color(swapped ? "cx" : "sl"),
          color(swapped ? "sl" : "cx"),
          color("fn"),
          color("ln"),
          color("bn"),
          color("se")};
}

}  // namespace borderline::detail
