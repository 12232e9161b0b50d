// One run of mpgrep: reads the pattern lists and the locale, and hands the search to the engine.
#pragma once

#include "cli/mpgrep/pattern_list.hpp"
#include "cli/mpgrep/progress.hpp"
#include "cli/mpgrep/settings.hpp"
#include "cli/mpgrep/stop_signals.hpp"
#include "engine/context.hpp"

namespace borderline::detail {

inline constexpr std::string_view kProgram = "mpgrep";

class Job final : private Observer {
 public:
  // Reads and compiles the patterns. Throws cli::UsageError, BadExpression or std::runtime_error.
  Job(Settings settings, const Environment& environment, StandardOutput& output);

  // Returns the exit status. Throws what the engine does.
  int run();

 private:
  bool wants_progress() const override { return progress_.is_wanted(); }
  void on_progress(std::string_view input, std::optional<double> fraction,
                   std::uint64_t bytes) override {
    progress_.update(input, fraction, bytes);
  }
  void on_searched() override { progress_.end(); }
  bool must_stop() const override { return signals_ && signals_->have_come(); }

  Patterns patterns() const;
  RunOptions run_options(const Environment& environment);
  PatternLabels pattern_labels() const;
  void suggest_expressions() const;

  Clock::Ticks started_ = Clock::system().ticks();
  Settings settings_;
  StandardOutput& output_;
  Progress progress_;
  Warn warn_;
  PatternList wanted_;
  PatternList unwanted_;
  Query query_;
  RunOptions options_;
  std::optional<StopSignals> signals_;
};

}  // namespace borderline::detail
