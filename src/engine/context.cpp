#include "engine/context.hpp"

#include <poll.h>

#include <array>

#include "output/ordered_writer.hpp"

namespace borderline::detail {

Context::Context(const Parts& parts)
    : query(parts.query),
      options(parts.options),
      observer(parts.observer),
      clock(parts.clock),
      budget(options.threads),
      output(parts.destination, clock),
      totals(options.style, query),
      printing{options.style, query, parts.labels, totals, parts.make_formatter} {}

InputInfo Context::info_for(const WalkEntry& entry) const {
  const bool found_by_walking = entry.parent != nullptr;
  const bool standard_input = entry.kind == WalkEntry::Kind::kStandardInput;
  return {.name = standard_input ? options.label.value_or("(standard input)") : entry.path,
          .shows_name = shows_names(found_by_walking),
          .unnamed = standard_input && !options.label,
          .found_by_walking = found_by_walking};
}

bool Context::shows_names(bool found_by_walking) const {
  return options.shows_names.value_or(options.operands.size() > 1 || found_by_walking);
}

void Context::check_not_output(const struct stat& file) const {
  if (options.style.prints_text() && query.max_count > 1 && output.destination().is_file(file)) {
    throw InputError("input file is also the output");
  }
}

void Context::check_not_stopped() const {
  if (options.follow == RunOptions::Follow::kNo && observer.must_stop()) throw OutputClosed();
}

void Context::wait_for(int descriptor, std::chrono::milliseconds limit) {
  output.flush();
  const std::chrono::milliseconds longest = observer.longest_wait();
  if (limit.count() < 0 || (longest.count() >= 0 && longest < limit)) limit = longest;
  // A run that prints nothing has its answer in its status, whatever becomes of the reader.
  const int reader = ends_at_first_result() ? -1 : output.destination().reader_descriptor();
  if (descriptor < 0 && reader < 0 && limit.count() == 0) return;
  std::array<pollfd, 2> watched{{{descriptor, POLLIN, 0}, {reader, 0, 0}}};
  ::poll(watched.data(), watched.size(), static_cast<int>(limit.count()));
  if (watched[1].revents != 0) throw OutputClosed();
}

void Context::finish() {
  observer.on_searched();
  OrderedWriter writer(output);
  if (options.style.prints_summary) print_summary(printing, elapsed(), writer);
  writer.pass_on();
  output.flush();
}

}  // namespace borderline::detail
