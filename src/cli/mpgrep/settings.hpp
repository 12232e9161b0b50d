// What a command line asks for. Working it out has no side effects.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/mpgrep/arguments.hpp"
#include "decode/decode.hpp"
#include "input/io_chooser.hpp"
#include "input/walker.hpp"
#include "output/printer.hpp"
#include "search/byte_range.hpp"

namespace borderline::detail {

struct Settings {
  using When = Arguments::When;
  using Follow = Arguments::Follow;

  std::vector<PatternArgument> wanted;
  std::vector<PatternArgument> unwanted;
  bool needs_all = false;
  MatchRules rules;  // but for the locale's charset
  Query query;       // but for the patterns

  std::vector<std::string> operands;
  WalkOptions walk;  // but for the rules on file names, which may stand in a file
  std::vector<NameRule> name_rules;
  DecodeOptions decode;
  IoMode io = IoMode::kAuto;
  std::optional<ByteRange> range;
  unsigned threads = 0;  // 0 for one on each core

  Follow follow = Follow::kNo;
  bool uses_inotify = true;
  std::optional<std::string> state;

  OutputStyle style;  // but for the palette
  When color = When::kNever;
  When file_names = When::kAuto;
  std::optional<std::string> label;
  bool line_buffered = false;
  bool reports_file_errors = true;
  bool hints_at_encoding = true;
  bool checks_lists = true;
  bool stats = false;
  bool progress = true;
};

// Throws cli::UsageError.
Settings read_settings(Arguments arguments);

}  // namespace borderline::detail
