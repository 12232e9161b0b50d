// Sinks that write to a transcript.
#pragma once

#include <atomic>
#include <chrono>
#include <memory>
#include <vector>

#include "output/palette.hpp"
#include "output/transcript.hpp"
#include "search/sink.hpp"

namespace borderline::detail {

struct OutputStyle {
  enum class Form {
    kLines,  // in a search of bytes, the offsets
    kExcerpts,
    kJson,
    kCount,
    kCountMatches,
    kCountByPattern,
    kFilesWithMatch,
    kFilesWithoutMatch,
    kNothing,
  };

  Form form = Form::kLines;
  bool line_numbers = false;
  bool byte_offsets = false;
  bool initial_tab = false;
  bool null_after_name = false;
  bool withholds_nul = true;  // a selected line that holds a NUL is not printed
  bool notes_binary = true;   // and a message says so
  std::uint64_t around = 0;
  std::optional<std::string> group_separator;
  Palette palette;

  bool prints_text() const { return form <= Form::kJson; }
  bool needs_only_one_line() const { return form >= Form::kFilesWithMatch; }
};

// The input that a printer is about to hear of.
struct Subject {
  std::string_view name;  // must last until the printer's finish()
  bool shows_name = false;
  bool unnamed = false;               // standard input without --label
  std::optional<std::uint64_t> size;  // of a plain file
};

// Sums over all inputs, which printers on any thread add to.
struct Totals {
  using Count = std::atomic<std::uint64_t>;

  Count searches = 0;
  Count searches_with_match = 0;
  Count bytes_searched = 0;
  Count selected = 0;
  Count matches = 0;  // for JSON only, as are the next two
  Count bytes_printed = 0;
  Count nanoseconds = 0;
  std::vector<Count> by_pattern;  // for Form::kCountByPattern

  void add(const Outcome& outcome) {
    ++searches;
    bytes_searched += outcome.bytes;
    if (outcome.selected == 0) return;
    ++searches_with_match;
    selected += outcome.selected;
  }
};

// One thread's, for one input after another.
class Printer : public Sink {
 public:
  virtual void start(const Subject& subject) = 0;

  // The input has no more for now, and may never end.
  virtual void pause() {}
};

// What printers are made from. All of it outlives them.
struct PrinterKit {
  const OutputStyle& style;
  const Query& query;
  Totals& totals;
  Transcript& out;
};

std::unique_ptr<Printer> make_line_printer(const PrinterKit& kit);
std::unique_ptr<Printer> make_count_printer(const PrinterKit& kit);
std::unique_ptr<Printer> make_json_printer(const PrinterKit& kit);

inline std::unique_ptr<Printer> make_printer(const PrinterKit& kit) {
  if (kit.style.form == OutputStyle::Form::kJson) return make_json_printer(kit);
  return kit.style.prints_text() ? make_line_printer(kit) : make_count_printer(kit);
}

// What follows the last input. `labels` name the wanted patterns.
void print_json_summary(const PrinterKit& kit, std::chrono::nanoseconds elapsed);
void print_pattern_counts(const PrinterKit& kit, std::span<const std::string_view> labels);

}  // namespace borderline::detail
