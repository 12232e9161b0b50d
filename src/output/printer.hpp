// The sink of a search. Its drafts are formatted on the worker threads, so that the in-order stage
// has only to pass their bytes on.
#pragma once

#include "output/formatter.hpp"

namespace borderline::detail {

// A Printer takes one input after another.
class Printer final : public Sink {
 public:
  Printer(const PrinterContext& context, OutputBuffer& out)
      : context_(context), out_(out), formatter_(context.make_formatter(context, out)) {}

  // `input` lasts until the next start().
  void start(const InputInfo& input);

  Formatter& records() override { return *formatter_; }
  void start_draft(std::unique_ptr<Draft>& draft, std::size_t capacity) const override;
  void take_draft(Draft& draft) override;

 private:
  const PrinterContext& context_;
  OutputBuffer& out_;
  std::unique_ptr<Formatter> formatter_;
  const InputInfo* input_ = nullptr;
};

}  // namespace borderline::detail
