#include "search/timestamps.hpp"

#include "input/text.hpp"

namespace borderline::detail {

Timestamps learn_timestamps(std::string_view head, Instant modified, const QueryOptions& query) {
  LearnedFormat learned{query.time_format, "none of the first lines starts as --time-format says"};
  if (!learned.format) learned = learn_timestamp_format(head, query.terminator);
  if (!learned.format) throw NoTimestamps(learned.problem);
  const std::unique_ptr<TimestampReader> reader = learned.format->reader(modified);
  for (std::size_t begin = 0; begin < head.size();) {
    const std::size_t end = Text(head).find(query.terminator, begin);
    const std::string_view line = head.substr(begin, std::min(end - begin, kMaxTimestampEnd));
    if (const auto first = reader->read(line)) return {learned.format, modified, *first};
    begin = end + 1;
  }
  throw NoTimestamps(query.time_format ? learned.problem
                                       : "no timestamp could be read; try --time-format");
}

}  // namespace borderline::detail
