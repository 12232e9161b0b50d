// ripgrep's JSON Lines messages: begin, match, context, end and summary.
#include "output/json_data.hpp"
#include "output/printer.hpp"
#include "search/line_matcher.hpp"

namespace borderline::detail {
namespace {

using Clock = std::chrono::steady_clock;

struct Figures {
  std::chrono::nanoseconds elapsed;
  std::uint64_t searches;
  std::uint64_t searches_with_match;
  std::uint64_t bytes_searched;
  std::uint64_t bytes_printed;
  std::uint64_t matched_lines;
  std::uint64_t matches;
};

// `key` comes with its punctuation.
void write_field(Transcript& out, std::string_view key, std::uint64_t number) {
  out.write(key);
  out.write_number(number);
}

void write_duration(Transcript& out, std::chrono::nanoseconds duration) {
  constexpr std::uint64_t kBillion = 1'000'000'000;
  const auto count = static_cast<std::uint64_t>(duration.count());
  write_field(out, R"({"secs":)", count / kBillion);
  write_field(out, R"(,"nanos":)", count % kBillion);
  write_field(out, R"(,"human":")", count / kBillion);
  out.put('.');
  out.write(std::to_string(kBillion + count % kBillion).substr(1, 6));
  out.write(R"(s"})");
}

void end_with_figures(Transcript& out, const Figures& figures) {
  out.write(R"(,"stats":{"elapsed":)");
  write_duration(out, figures.elapsed);
  write_field(out, R"(,"searches":)", figures.searches);
  write_field(out, R"(,"searches_with_match":)", figures.searches_with_match);
  write_field(out, R"(,"bytes_searched":)", figures.bytes_searched);
  write_field(out, R"(,"bytes_printed":)", figures.bytes_printed);
  write_field(out, R"(,"matched_lines":)", figures.matched_lines);
  write_field(out, R"(,"matches":)", figures.matches);
  out.write("}}}\n");
}

class JsonPrinter final : public Printer {
 public:
  explicit JsonPrinter(const PrinterKit& kit)
      : kit_(kit), out_(kit.out), matcher_(*kit.query.wanted, kit.query.block_bytes) {}

  void start(const Subject& subject) override {
    name_ = subject.unnamed ? "<stdin>" : subject.name;
    started_ = Clock::now();
    printed_ = matches_ = 0;
  }

  void take_line(const Line& line) override {
    const std::uint64_t written_before = out_.written();
    if (printed_ == 0) {
      begin_message("begin");
      out_.write("}}\n");
    }
    begin_message(line.selected ? "match" : "context");
    out_.write(R"(,"lines":)");
    write_json_data(out_, line.text, {&kit_.query.terminator, line.terminated ? 1U : 0U});
    write_field(out_, R"(,"line_number":)", line.start.line + 1);
    write_field(out_, R"(,"absolute_offset":)", line.start.offset);
    out_.write(R"(,"submatches":[)");
    if (line.selected != kit_.query.invert) write_submatches(line);
    out_.write("]}}\n");
    in_message_ = false;
    printed_ += out_.written() - written_before;
  }

  void finish(const Outcome& outcome) override {
    if (std::exchange(in_message_, false)) out_.put('\n');  // the rest of it could not be read
    if (printed_ == 0) return;
    const std::chrono::nanoseconds elapsed = Clock::now() - started_;
    begin_message("end");
    if (outcome.first_nul && kit_.style.notes_binary) {
      write_field(out_, R"(,"binary_offset":)", *outcome.first_nul);
    } else {
      out_.write(R"(,"binary_offset":null)");
    }
    end_with_figures(out_, {elapsed, 1, 1, outcome.bytes, printed_, outcome.selected, matches_});
    in_message_ = false;
    kit_.totals.nanoseconds += elapsed.count();
    kit_.totals.bytes_printed += printed_;
    kit_.totals.matches += matches_;
  }

 private:
  void begin_message(std::string_view type) {
    in_message_ = true;
    out_.write(R"({"type":")");
    out_.write(type);
    out_.write(R"(","data":{"path":)");
    write_json_data(out_, Text(name_));
  }

  void write_submatches(const Line& line) {
    bool first = true;
    matcher_.for_each_match(line.text, line.start.offset == 0, [&](const Hit& match) {
      out_.write(std::exchange(first, false) ? R"({"match":)" : R"(,{"match":)");
      write_json_data(out_, line.text.slice(match.begin, match.end));
      write_field(out_, R"(,"start":)", match.begin);
      write_field(out_, R"(,"end":)", match.end);
      out_.put('}');
      if (line.selected) ++matches_;
    });
  }

  PrinterKit kit_;
  Transcript& out_;
  LineMatcher matcher_;
  std::string_view name_;
  Clock::time_point started_;
  std::uint64_t printed_ = 0;
  std::uint64_t matches_ = 0;
  bool in_message_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_json_printer(const PrinterKit& kit) {
  return std::make_unique<JsonPrinter>(kit);
}

void print_json_summary(const PrinterKit& kit, std::chrono::nanoseconds elapsed) {
  const Totals& totals = kit.totals;
  kit.out.write(R"({"type":"summary","data":{"elapsed_total":)");
  write_duration(kit.out, elapsed);
  end_with_figures(kit.out, {std::chrono::nanoseconds(totals.nanoseconds.load()), totals.searches,
                             totals.searches_with_match, totals.bytes_searched,
                             totals.bytes_printed, totals.selected, totals.matches});
}

}  // namespace borderline::detail
