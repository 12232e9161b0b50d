#include "match/compile.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "match/aho_corasick.hpp"
#include "match/case_folding.hpp"
#include "match/case_probes.hpp"
#include "match/morris_pratt.hpp"

namespace borderline::detail {
namespace {

using List = std::span<const std::string_view>;

std::unique_ptr<Automaton> compile_bytes(List patterns, bool ignore_case, bool borrow,
                                         const Kernels& kernels) {
  std::size_t bytes = 0;
  for (const std::string_view pattern : patterns) bytes += pattern.size();
  if (std::max(bytes, patterns.size()) > kMaxPatternBytes) {
    throw std::length_error("the patterns exceed the limit of 2 GiB");
  }
  const auto first = std::ranges::find_if_not(patterns, &std::string_view::empty);
  const auto adds_nothing = [&](std::string_view other) {
    return other.empty() || other == *first;
  };
  if (first == patterns.end() || !std::all_of(first + 1, patterns.end(), adds_nothing)) {
    return make_aho_corasick(patterns, ignore_case, kernels);
  }
  return make_morris_pratt(*first, static_cast<std::size_t>(first - patterns.begin()), ignore_case,
                           borrow, kernels);
}

std::vector<std::string> fold_each(List patterns, const CaseFolder& folder) {
  std::vector<std::string> folded;
  folded.reserve(patterns.size());
  std::pmr::string buffer;
  for (const std::string_view pattern : patterns) folded.emplace_back(folder.fold(pattern, buffer));
  return folded;
}

}  // namespace

std::unique_ptr<Automaton> compile(List patterns, const CompileOptions& options) {
  const Kernels& kernels = kernels_for(options.isa);
  if (!options.ignore_case || !needs_folding(patterns, options.charset)) {
    return compile_bytes(patterns, options.ignore_case, options.borrow, kernels);
  }
  const CaseFolder folder(options.charset, kernels);
  const std::vector<std::string> folded = fold_each(patterns, folder);
  const std::vector<std::string_view> views(folded.begin(), folded.end());
  const bool has_probes = views.size() == 1 && options.charset == Charset::kUtf8;
  return make_folding(folder, has_probes ? case_blind_probes(views.front()) : Probes(),
                      compile_bytes(views, true, false, kernels));
}

}  // namespace borderline::detail
