// The oracle for the automata, and a way to get the same answer from them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "match/compile.hpp"
#include "support/utf8.hpp"

namespace borderline::detail::testing {

using Found =
    std::vector<std::tuple<std::uint64_t, std::uint64_t, std::size_t>>;  // end, begin, index

// Where `pattern` ends if it stands at `at`; 0 if it does not.
inline std::size_t naive_match(std::string_view text, std::size_t at, std::string_view pattern,
                               const CompileOptions& options) {
  const auto take = [&](std::string_view& rest) -> char32_t {
    const auto [code, size] = utf8::first_character(rest);
    const auto byte = static_cast<unsigned char>(rest[0]);
    const bool wide = options.ignore_case && options.charset == Charset::kUtf8 && size > 1;
    rest.remove_prefix(wide ? size : 1);
    if (wide) return 0x100 + fold_character(code, options.charset);
    return options.ignore_case && byte >= 'A' && byte <= 'Z' ? byte + 32 : byte;
  };
  std::string_view rest = text.substr(at);
  if (pattern.empty()) return 0;
  while (!pattern.empty()) {
    if (rest.empty() || take(rest) != take(pattern)) return 0;
  }
  return text.size() - rest.size();
}

inline Found naive_search(std::string_view text, const std::vector<std::string>& patterns,
                          const CompileOptions& options) {
  Found found;
  for (std::size_t at = 0; at < text.size(); ++at) {
    for (std::size_t index = 0; index < patterns.size(); ++index) {
      const std::size_t end = naive_match(text, at, patterns[index], options);
      if (end != 0) found.emplace_back(end, at, index);
    }
  }
  std::ranges::sort(found);
  const auto same_place = [](const auto& a, const auto& b) {
    return get<0>(a) == get<0>(b) && get<1>(a) == get<1>(b);
  };
  found.erase(std::unique(found.begin(), found.end(), same_place), found.end());
  return found;
}

inline Found leftmost_longest(Found all) {
  std::ranges::sort(all, [](const auto& a, const auto& b) {
    return std::tie(get<1>(a), get<0>(b)) < std::tie(get<1>(b), get<0>(a));
  });
  Found picked;
  for (const auto& match : all) {
    if (picked.empty() || get<1>(match) >= get<0>(picked.back())) picked.push_back(match);
  }
  return picked;
}

inline std::unique_ptr<Automaton> compile_list(const std::vector<std::string>& patterns,
                                               const CompileOptions& options) {
  return compile(std::vector<std::string_view>(patterns.begin(), patterns.end()), options);
}

// Feeds `text` in pieces that end at `cuts`, each in a block of its own for AddressSanitizer.
inline Found search_in_pieces(const Automaton& automaton, Scanner& scanner, std::string_view text,
                              std::vector<std::size_t> cuts) {
  Found found;
  cuts.push_back(text.size());
  scanner.start(0);
  for (std::size_t i = 0, from = 0; i < cuts.size(); from = cuts[i++]) {
    const std::vector<char> piece(text.begin() + from, text.begin() + cuts[i]);
    scanner.feed({piece.data(), piece.size()}, i + 1 < cuts.size() ? More::kFollows : More::kNone);
    for (Hit hit; scanner.next(hit);) {
      do {
        found.emplace_back(hit.end, hit.begin, automaton.index_of(hit.key));
      } while (scanner.next_suffix_match(hit));
    }
  }
  return found;
}

}  // namespace borderline::detail::testing
