// What a command line asks for. Working it out has no side effects, so the lists that stand in
// files, and the locale, are left for the job to read.
#pragma once

#include <vector>

#include "cli/mpgrep/arguments.hpp"
#include "cli/mpgrep/environment.hpp"
#include "engine/run_options.hpp"

namespace borderline::detail {

struct Settings {
  std::vector<PatternArgument> wanted;
  std::vector<PatternArgument> unwanted;
  std::vector<NameRule> name_rules;
  bool needs_all = false;
  std::optional<Dialect> dialect;
  bool literal_by_default = false;  // and not by the user's choice
  MatchRules rules;

  QueryOptions query;
  RunOptions run;

  bool colors = false;
  bool checks_lists = true;
  bool stats = false;
  bool progress = true;
};

// Throws cli::UsageError.
Settings read_settings(Arguments arguments, const Environment& environment);

// The part of that for windows, records and histograms.
void read_time_settings(const Arguments& arguments, Instant now, Settings& settings);

}  // namespace borderline::detail
