// Counts and file names: the forms that say one thing about a whole input.
#include "output/prefix.hpp"
#include "search/line_matcher.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;

class CountPrinter final : public Printer {
 public:
  explicit CountPrinter(const PrinterKit& kit)
      : kit_(kit),
        prefix_(kit.style, kit.out),
        matcher_(*kit.query.wanted, kit.query.block_bytes, kit.query.overlap) {}

  void start(const Subject& subject) override {
    prefix_.start(subject);
    matches_ = 0;
  }

  void take_line(const Line& line) override {
    const bool first = line.start.offset == 0;
    if (kit_.style.form == Form::kCountMatches) {
      matcher_.for_each_match(line.text, first, [this](const Hit& /*match*/) { ++matches_; });
    } else {
      matcher_.for_each_pattern(line.text, first, [this](std::size_t index) { tally(index); });
    }
  }

  void take_occurrence(Position /*start*/, std::uint32_t key) override {
    tally(kit_.query.wanted->automaton().index_of(key));
  }

  void finish(const Outcome& outcome) override {
    const Form form = kit_.style.form;
    if (form == Form::kCount || form == Form::kCountMatches) {
      prefix_.write_name(':');
      kit_.out.write_number(form == Form::kCount ? outcome.selected : matches_);
      kit_.out.put('\n');
    } else if (form == (outcome.selected > 0 ? Form::kFilesWithMatch : Form::kFilesWithoutMatch)) {
      prefix_.write_in(kit_.style.palette.name, prefix_.subject().name);
      kit_.out.put(kit_.style.null_after_name ? '\0' : '\n');
    }
  }

 private:
  void tally(std::size_t pattern) {
    kit_.totals.by_pattern[pattern].fetch_add(1, std::memory_order_relaxed);
  }

  PrinterKit kit_;
  Prefix prefix_;
  LineMatcher matcher_;
  std::uint64_t matches_ = 0;
};

}  // namespace

std::unique_ptr<Printer> make_count_printer(const PrinterKit& kit) {
  return std::make_unique<CountPrinter>(kit);
}

void print_pattern_counts(const PrinterKit& kit, std::span<const std::string_view> labels) {
  const std::vector<std::size_t> firsts = kit.query.wanted->first_equals();
  for (std::size_t index = 0; index < labels.size(); ++index) {
    kit.out.write_number(kit.totals.by_pattern[firsts[index]]);
    kit.out.put('\t');
    kit.out.write(labels[index]);
    kit.out.put('\n');
  }
}

}  // namespace borderline::detail
