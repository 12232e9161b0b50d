#include "cli/mpgrep/list_warnings.hpp"

#include <clocale>

#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

bool locale_is_utf8() {
  std::setlocale(LC_CTYPE, "");
  return locale_charset() == Charset::kUtf8;
}

std::string_view fault_of(std::string_view line, std::size_t lines, const MatchRules& rules) {
  if (lines == 1 && line.find('\r') != std::string_view::npos) {
    return "holds a CR, which does not end a pattern";
  }
  if (line.size() > 3 && (line[0] == '\0' ? line[2] == '\0' : line[1] == '\0' && line[3] == '\0')) {
    return "looks like UTF-16 without a byte-order mark, and is taken as bytes";
  }
  if (lines > 1 && rules.extent != MatchRules::Extent::kLine &&
      line.find_first_not_of(" \t") == std::string_view::npos) {
    return line.empty() ? "is empty, and an empty pattern matches everywhere"
                        : "is blank, and is a pattern all the same";
  }
  return {};
}

}  // namespace

std::optional<std::string> list_warning(std::span<const std::string_view> lines,
                                        const MatchRules& rules) {
  bool checks_encoding = true;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    std::string_view fault = fault_of(lines[index], lines.size(), rules);
    if (fault.empty() && checks_encoding && !utf8::is_valid(lines[index])) {
      checks_encoding = locale_is_utf8();
      if (checks_encoding) fault = "is not valid UTF-8, and is taken as bytes";
    }
    if (!fault.empty()) return "line " + std::to_string(index + 1) + " " + std::string(fault);
  }
  return {};
}

}  // namespace borderline::detail
