#include "search/selector.hpp"

#include "support/find_byte.hpp"

namespace borderline::detail {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// Following one hit to its line's end costs as much as counting this many bytes from masks.
constexpr std::size_t kBytesPerDenseHit = 2048;

}  // namespace

Selector::Selector(const Query& query)
    : query_(query),
      one_hit_decides_(query.needed == 1 && query.unwanted == nullptr),
      finder_(*query.wanted, query.block_bytes),
      judge_(query) {}

void Selector::select(std::string_view lines, Selection& selection) {
  selection.bytes = selection.lines = selection.selected = 0;
  selection.runs.clear();
  if (!query_.reports && query_.max_count == kUnlimited && one_hit_decides_) {
    count(lines, selection);
  } else {
    collect(lines, selection);
  }
}

void Selector::count(std::string_view lines, Selection& selection) {
  const PatternSet& wanted = *query_.wanted;
  std::optional<LineCounts> counts;
  if (wanted.rules().extent == MatchRules::Extent::kAnywhere) {
    if (wanted.empty_pattern()) {
      const std::size_t all = count_lines(lines);
      counts = {all, all};
    } else if (dense_) {
      counts = wanted.automaton().count_lines(lines, query_.terminator);
    }
  }
  if (!counts) counts = {count_matching(lines), query_.counts_lines() ? count_lines(lines) : 0};
  dense_ = counts->matching * kBytesPerDenseHit > lines.size();
  selection.bytes = lines.size();
  selection.lines = counts->all;
  selection.selected = query_.invert ? counts->all - counts->matching : counts->matching;
}

std::size_t Selector::count_matching(std::string_view lines) {
  finder_.scan(lines);
  std::size_t matching = 0;
  for (std::size_t inside = finder_.find_line(0); inside != kNone; ++matching) {
    inside = finder_.find_line(lines.find(query_.terminator, inside) + 1);
  }
  return matching;
}

void Selector::collect(std::string_view lines, Selection& selection) {
  // Moves on to `end`, over `count` lines.
  const auto advance = [&](std::size_t end, std::size_t count, bool selected) {
    if (selected && count > 0) {
      std::vector<Run>& runs = selection.runs;
      if (runs.empty() || runs.back().end != selection.bytes) {
        runs.push_back({static_cast<std::uint32_t>(selection.bytes), 0,
                        static_cast<std::uint32_t>(selection.lines), 0});
      }
      runs.back().end = static_cast<std::uint32_t>(end);
      runs.back().lines += static_cast<std::uint32_t>(count);
      selection.selected += count;
    }
    selection.bytes = end;
    selection.lines += count;
  };
  const bool counts_lines = query_.counts_lines();
  const auto pass_lines_without_hits = [&](std::size_t end) {
    const std::string_view passed = lines.substr(selection.bytes, end - selection.bytes);
    advance(end, counts_lines && !passed.empty() ? count_lines(passed) : 0, query_.invert);
  };

  // With room to grow, the runs take no more memory than the block does.
  const std::size_t most_runs = std::max(lines.size(), query_.block_bytes) / sizeof(Run) / 2 + 1;
  finder_.scan(lines);
  while (selection.selected < query_.max_count && selection.runs.size() < most_runs) {
    const std::size_t from = selection.bytes;
    const std::size_t inside = finder_.find_line(from);
    if (inside == kNone) return pass_lines_without_hits(lines.size());
    const std::size_t begin =
        from + after_last(query_.terminator, lines.substr(from, inside - from));
    const std::size_t end = lines.find(query_.terminator, inside);
    pass_lines_without_hits(begin);
    const bool matches = one_hit_decides_ || judge_.matches(lines.substr(begin, end - begin));
    advance(end + 1, 1, matches != query_.invert);
  }
}

}  // namespace borderline::detail
