// Bytes of any length in JSON, as ripgrep writes them: {"text":"..."} if they are valid UTF-8, and
// {"bytes":"..."} in base64 if not.
#pragma once

#include "input/text.hpp"
#include "output/output_buffer.hpp"

namespace borderline::detail {

// The data is `text` and then `ending`, which is ASCII.
void write_json_data(OutputBuffer& out, const Text& text, std::string_view ending = {});

}  // namespace borderline::detail
