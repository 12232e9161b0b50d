// Turns records into bytes, or into totals. Each input has a formatter of its own, and so has each
// draft that a worker thread makes for it.
#pragma once

#include <memory>

#include "output/output_buffer.hpp"
#include "output/pattern_labels.hpp"
#include "output/totals.hpp"

namespace borderline::detail {

class Formatter : public RecordSink {
 public:
  enum class Role { kInput, kDraft };

  // Forgets all that came before. `input` lasts until the next start().
  virtual void start(const InputInfo& input, Role role) = 0;

  // A draft's bytes are about to follow. `drafted` is the formatter, of this class, that made them.
  virtual void take_over(const Formatter& /*drafted*/) {}

  // For a formatter that counts by itself: adds its counts to the totals, and how many bytes they
  // take until then.
  virtual void commit() {}
  virtual std::size_t uncommitted_bytes() const { return 0; }

  virtual void finish(const Outcome& /*outcome*/) {}

  // Whether a selected line has been left out for being binary, since the last call.
  virtual bool withheld_binary() { return false; }
};

// What formatters are made from. All of it outlives them.
struct PrinterContext {
  using MakeFormatter = std::unique_ptr<Formatter> (*)(const PrinterContext&, OutputBuffer&);

  const OutputStyle& style;
  const Query& query;
  const PatternLabels& labels;
  Totals& totals;
  MakeFormatter make_formatter;
};

// The formatter for the style's form, which is one of those below.
std::unique_ptr<Formatter> make_styled_formatter(const PrinterContext& context, OutputBuffer& out);

std::unique_ptr<Formatter> make_line_formatter(const PrinterContext& context, OutputBuffer& out);
std::unique_ptr<Formatter> make_json_formatter(const PrinterContext& context, OutputBuffer& out);
std::unique_ptr<Formatter> make_count_formatter(const PrinterContext& context, OutputBuffer& out);
std::unique_ptr<Formatter> make_total_formatter(const PrinterContext& context);

// Prints what follows the last input, if the form has anything.
void print_summary(const PrinterContext& context, Duration elapsed, OutputBuffer& out);
void print_json_summary(const Totals& totals, Duration elapsed, OutputBuffer& out);

}  // namespace borderline::detail
