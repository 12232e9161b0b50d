// What it takes for a pattern to match: its case, and how much of a line it has to cover.
#pragma once

#include <optional>

#include "match/charset.hpp"

namespace borderline::detail {

struct MatchRules {
  enum class Extent { kAnywhere, kWord, kLine };

  Extent extent = Extent::kAnywhere;
  bool ignore_case = false;
  Charset charset = Charset::kAscii;
  std::optional<char> terminator = '\n';  // none in a search of bytes
  bool windows_text = true;               // a whole line may leave out a final CR and a first BOM
};

}  // namespace borderline::detail
