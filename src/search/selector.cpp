#include "search/selector.hpp"

namespace borderline::detail {
namespace {

// Following one hit to its line's end costs as much as counting this many bytes from masks.
constexpr std::size_t kBytesPerDenseHit = 2048;

// A selection holds one run for this many bytes at most, so it takes less memory than its block.
constexpr std::size_t kBytesPerRun = 32;

bool is_literal_anywhere(const PatternSet& patterns) {
  return patterns.expressions() == nullptr &&
         patterns.rules().extent == MatchRules::Extent::kAnywhere;
}

}  // namespace

Selector::Selector(const Query& query, RecordSplitter& splitter)
    : query_(query),
      splitter_(splitter),
      plain_lines_(!query.multiline_records && !query.needs_times()),
      finder_(query),
      predicate_(query) {}

bool Selector::selects_every_match() const {
  return query_.one_hit_decides() && !query_.invert && !query_.window && !query_.overlap &&
         is_literal_anywhere(query_.wanted());
}

const Selection& Selector::select(std::string_view records, Instant time, std::uint64_t max_count,
                                  bool lists_runs) {
  records_ = records;
  max_count_ = max_count;
  max_runs_ = std::max(records.size(), query_.block_bytes) / kBytesPerRun + 1;
  lists_runs_ = lists_runs || max_count != kUnlimited;
  timed_until_ = 0;
  selection_.examined = {};
  selection_.selected = 0;
  selection_.matched = false;
  selection_.last_time = time;
  selection_.runs.clear();
  if (records.empty()) return selection_;
  try {
    if (!lists_runs_ && plain_lines_ && query_.one_hit_decides()) {
      count();
    } else {
      collect();
    }
  } catch (const LineError&) {
    if (selection_.examined.offset == 0) throw;
  }
  if (query_.needs_times()) time_before(selection_.examined.offset);
  return selection_;
}

void Selector::count() {
  const PatternSet& wanted = query_.wanted();
  std::optional<LineCounts> counts;
  if (is_literal_anywhere(wanted)) {
    if (wanted.first_empty_pattern()) {
      const std::size_t all = splitter_.count_lines(Text(records_));
      counts = {all, all};
    } else if (dense_) {
      counts = wanted.automaton().count_lines(records_, query_.terminator);
    }
  }
  if (!counts) counts = count_matching_lines();
  dense_ = counts->matching * kBytesPerDenseHit > records_.size();
  selection_.examined = {records_.size(), counts->all};
  selection_.matched = counts->matching > 0;
  selection_.selected = query_.invert ? counts->all - counts->matching : counts->matching;
}

LineCounts Selector::count_matching_lines() {
  const Text lines(records_);
  LineCounts counts;
  finder_.scan(records_);
  for (std::size_t inside = finder_.find_line(0); inside != LineMatcher::kNone;) {
    ++counts.matching;
    const std::size_t end = splitter_.line_end(lines, inside);
    inside = end < records_.size() ? finder_.find_line(end) : LineMatcher::kNone;
  }
  if (query_.counts_lines()) counts.all = splitter_.count_lines(lines);
  return counts;
}

void Selector::collect() {
  const Text records(records_);
  finder_.scan(records_);
  while (has_room() && selection_.examined.offset < records_.size()) {
    const std::size_t from = selection_.examined.offset;
    const std::size_t inside = finder_.find_line(from);
    if (inside == LineMatcher::kNone) return pass_records_without_hits(records_.size());
    const std::size_t begin = splitter_.record_start(records, from, inside);
    pass_records_without_hits(begin);
    if (selection_.examined.offset != begin) return;
    const std::size_t end = splitter_.record_end(records, inside);
    bool matches = true;
    if (!query_.one_hit_decides()) {
      predicate_.start_record();
      predicate_.examine_lines(records_.substr(begin, end - begin));
      matches = predicate_.matched();
      if (!matches) finder_.note_false_candidate();
    }
    selection_.matched |= matches;
    pass_record(end, matches != query_.invert);
  }
}

void Selector::pass_records_without_hits(std::size_t end) {
  const Text records(records_.substr(0, end));
  const std::uint64_t& at = selection_.examined.offset;
  if (query_.invert && !plain_lines_) {
    while (at < end && has_room()) pass_record(splitter_.record_end(records, at), true);
  } else if (at < end) {
    const bool counts = query_.counts_lines();
    advance(end, counts ? splitter_.count_lines(records.slice(at, end)) : 0, query_.invert, {});
  }
}

void Selector::pass_record(std::size_t end, bool selected) {
  const std::size_t begin = selection_.examined.offset;
  const Instant time = selected && query_.needs_times() ? time_of(begin, end) : Instant();
  const bool counts = query_.multiline_records && query_.counts_lines();
  advance(end, counts ? splitter_.count_lines(Text(records_).slice(begin, end)) : 1,
          selected && (!query_.window || query_.window->contains(time)), time);
}

void Selector::advance(std::size_t end, std::size_t lines, bool selected, Instant time) {
  const Position from = std::exchange(selection_.examined, {end, selection_.examined.line + lines});
  if (!selected) return;
  selection_.selected += query_.multiline_records ? 1 : lines;
  if (!lists_runs_) return;
  std::vector<Run>& runs = selection_.runs;
  if (!plain_lines_ || runs.empty() || runs.back().end != from.offset) {
    runs.push_back({static_cast<std::uint32_t>(from.offset), 0,
                    static_cast<std::uint32_t>(from.line), 0, time});
  }
  runs.back().end = static_cast<std::uint32_t>(end);
  runs.back().lines += static_cast<std::uint32_t>(lines);
}

// A record has the time of its first line, and a line without a timestamp that of the line above.
Instant Selector::time_of(std::size_t begin, std::size_t end) {
  const Text records(records_);
  if (query_.multiline_records) end = splitter_.line_end(records, begin);
  const std::optional<Instant> own = splitter_.timestamp(records.slice(begin, end - 1));
  selection_.last_time = own ? *own : time_before(begin);
  timed_until_ = end;
  return selection_.last_time;
}

// No line is read twice, so a long stretch without timestamps takes linear time.
Instant Selector::time_before(std::size_t offset) {
  const auto found = splitter_.last_timestamp(Text(records_), timed_until_, offset);
  timed_until_ = offset;
  return selection_.last_time = found.value_or(selection_.last_time);
}

}  // namespace borderline::detail
