// One run of mpgrep: its settings made good against the files, the locale and the environment, and
// all that its threads share.
#pragma once

#include "cli/mpgrep/pattern_list.hpp"
#include "cli/mpgrep/progress.hpp"
#include "cli/mpgrep/settings.hpp"

namespace borderline::detail {

inline constexpr std::string_view kProgram = "mpgrep";
inline constexpr const char* kInputIsOutput = "input file is also the output";

class Job {
 public:
  // Reads and compiles the patterns. Throws cli::UsageError or std::runtime_error.
  explicit Job(Settings settings);

  const Settings& settings() const { return settings_; }
  const Query& query() const { return settings_.query; }
  bool has_ascii_patterns() const { return ascii_patterns_; }

  // No line could be selected whatever the input, and so grep reads none.
  bool is_hopeless() const;

  PrinterKit printer_kit(Transcript& out) { return {settings_.style, query(), totals, out}; }

  // How to call an input in results and messages.
  Subject subject_for(const WalkEntry& entry) const;
  bool shows_names(bool found_by_walking) const;

  // Says something of an input, unless -s forbids it.
  void remark(Transcript& out, std::string_view name, std::string_view text) const;

  // Searching this file could go on for ever.
  bool would_read_its_output(const struct stat& file) const;

  // Prints what follows the last input, and closes the output.
  void finish();

  int exit_status() const;

  Console console;
  Progress progress;
  Totals totals;
  std::atomic<bool> selected = false;
  std::atomic<bool> failed = false;

  // For --stats.
  void note_method(unsigned threads, std::uint64_t mapped_bytes);

 private:
  void compile_patterns();
  void load_name_rules();
  void choose_palette();
  void print_stats(std::chrono::nanoseconds elapsed) const;

  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  Settings settings_;
  Warn warn_;
  PatternList wanted_list_;
  PatternList unwanted_list_;
  std::optional<PatternSet> wanted_;
  std::optional<PatternSet> unwanted_;
  bool ascii_patterns_ = true;
  std::atomic<unsigned> threads_used_ = 1;
  std::atomic<std::uint64_t> mapped_bytes_ = 0;
};

}  // namespace borderline::detail
