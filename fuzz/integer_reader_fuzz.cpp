// The readers of integers. Two oracles: fed one byte at a time, the text reader never takes its
// fast path and must still tell the same; and on plain numbers it must agree with strtoll.
#include <cstdint>
#include <cstdlib>
#include <sstream>

#include "../tests/unit/words/transcript.hpp"

namespace {

using borderline::detail::testing::Reading;
using borderline::detail::testing::Transcript;

void compare_with_strtoll(std::string_view bytes) {
  constexpr std::string_view kPlain = "0123456789-   \n\r";
  std::string text;
  for (const char byte : bytes.substr(0, 1000)) text += kPlain[byte & 15];
  // Brackets keep the rows from passing for a grid.
  const Transcript read("[" + text + "]", {});
  std::vector<std::int64_t> expected;
  std::istringstream words(text);
  bool whole = true;
  for (std::string word; whole && words >> word;) {
    char* end = nullptr;
    const std::int64_t value = std::strtoll(word.c_str(), &end, 10);
    whole = *end == '\0';
    // The reader may refuse "012" as the end of "1 012".
    if (word.size() == 3 && word[0] == '0' && expected.size() == read.values.size()) whole = false;
    if (whole) expected.push_back(value);
  }
  if (read.values != expected || read.text.ends_with('|') != whole) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 2) return 0;
  const std::string_view input(reinterpret_cast<const char*>(data) + 2, size - 2);
  Reading how{.each_line = (data[0] & 1) != 0, .refused = 7};
  if (data[0] >= 0xF0) how.binary = {(data[0] & 2) != 0 ? 4U : 8U, (data[0] & 4) != 0};
  const Transcript whole(input, how);
  for (const int piece : {1, data[1] + 2}) {
    how.piece = piece;
    if (Transcript(input, how) != whole) std::abort();
  }
  compare_with_strtoll(input);
  return 0;
}
