// The tables that follow the last input: count, tab and label, with bars on a terminal.
#include <array>
#include <cmath>

#include "output/formatter.hpp"

namespace borderline::detail {
namespace {

// A tally's bars stand before its texts, which can be of any length and get the rest of the line.
constexpr std::size_t kTallyBarShare = 4;  // a quarter

// What a histogram's row takes besides its count and its bar.
constexpr std::size_t kHistogramLabelColumns = std::string_view("  2026-03-02 03:00:00  ").size();

class Bars {
 public:
  Bars(const Screen& screen, std::uint64_t largest, OutputBuffer& out)
      : screen_(screen), largest_(largest), out_(out) {}

  std::size_t count_columns() const { return std::to_string(largest_).size(); }

  void write_count(std::uint64_t count) {
    out_.write_number(count, count_columns());
    out_.write("  ");
  }

  // The largest count fills `columns`, and only zero is invisible. Returns the columns drawn.
  std::size_t write_bar(std::uint64_t count, std::size_t columns) {
    constexpr std::array<std::string_view, 8> kEighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
    const std::size_t parts = screen_.shows_utf8 ? kEighths.size() : 1;
    const double share = static_cast<double>(count) / static_cast<double>(largest_);
    const auto length =
        static_cast<std::size_t>(std::ceil(share * static_cast<double>(columns * parts)));
    for (std::size_t i = 0; i < length / parts; ++i) out_.write(screen_.shows_utf8 ? "█" : "#");
    out_.write(kEighths[length % parts]);
    return (length + parts - 1) / parts;
  }

 private:
  const Screen& screen_;
  std::uint64_t largest_;
  OutputBuffer& out_;
};

void write_row(OutputBuffer& out, std::uint64_t count, std::string_view label, char ending = '\n') {
  out.write_number(count);
  out.put('\t');
  out.write(label);
  out.put(ending);
}

void print_tally(const std::vector<TextCount>& rows, const std::optional<Screen>& screen,
                 char terminator, OutputBuffer& out) {
  if (!screen || rows.empty()) {
    for (const auto& [text, count] : rows) write_row(out, count, text, terminator);
    return;
  }
  Bars bars(*screen, rows.front().count, out);
  const std::size_t columns = screen->columns / kTallyBarShare;
  for (const auto& [text, count] : rows) {
    bars.write_count(count);
    out.write(std::string(columns + 2 - bars.write_bar(count, columns), ' '));
    out.write(text);
    out.put(terminator);
  }
}

void print_histogram(const Histogram& histogram, const std::optional<Screen>& screen,
                     OutputBuffer& out) {
  if (!screen) {
    return histogram.for_each_step([&](Instant start, std::uint64_t count) {
      write_row(out, count, format_local_time(start));
    });
  }
  Bars bars(*screen, histogram.largest_count(), out);
  // The last column stays empty, since some terminals wrap as soon as it is filled.
  const std::size_t used = bars.count_columns() + kHistogramLabelColumns + 1;
  histogram.for_each_step([&](Instant start, std::uint64_t count) {
    bars.write_count(count);
    out.write(format_local_time(start));
    if (count > 0) out.write("  ");
    bars.write_bar(count, std::max(screen->columns, used + 1) - used);
    out.put('\n');
  });
}

}  // namespace

void print_summary(const PrinterContext& context, Duration elapsed, OutputBuffer& out) {
  const Totals& totals = context.totals;
  const OutputStyle& style = context.style;
  if (style.form == OutputStyle::Form::kJson) print_json_summary(totals, elapsed, out);
  if (totals.tally)
    print_tally(totals.tally->sorted(), style.screen, context.query.terminator, out);
  if (totals.histogram) print_histogram(*totals.histogram, style.screen, out);
  for (std::size_t index = 0; index < totals.by_pattern.size(); ++index) {
    write_row(out, totals.by_pattern[context.labels.first_equal(index)], context.labels[index]);
  }
}

}  // namespace borderline::detail
