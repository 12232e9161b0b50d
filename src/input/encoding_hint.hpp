// Why a search may have missed what is in plain sight.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace borderline::detail {

// A remark for an input that starts with `head` and in which nothing matched, if its encoding
// or its line ends could be the reason.
std::optional<std::string> encoding_hint(std::string_view head, bool ascii_patterns);

}  // namespace borderline::detail
