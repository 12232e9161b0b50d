// mpgrep's options as they were given, converted but not yet weighed against each other. Where
// several options store to one member, the last wins.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/option_parser.hpp"
#include "cli/option_values.hpp"
#include "engine/run_options.hpp"

namespace borderline::detail {

struct PatternArgument {
  enum class Kind { kText, kListFile, kHex, kNeedleFile };

  Kind kind;
  std::string value;
};

struct NameRule {
  enum class Kind { kInclude, kExclude, kExcludeFrom };

  Kind kind;
  std::string value;
};

struct RangeArgument {
  std::uint64_t begin = 0;
  std::uint64_t end = UINT64_MAX;
};

struct Arguments : cli::ParsedArguments {
  enum class Syntax { kFixed, kBasic, kExtended, kPerl };
  enum class List { kNo, kFilesWithMatch, kFilesWithoutMatch };
  enum class When { kNever, kAuto, kAlways };
  enum class BinaryFiles { kBinary, kText, kWithoutMatch };
  using Follow = RunOptions::Follow;

  std::vector<PatternArgument> wanted;
  std::vector<PatternArgument> unwanted;
  std::optional<Syntax> syntax;
  bool ignore_case = false;
  bool whole_words = false;
  bool whole_lines = false;
  bool invert = false;
  bool all = false;
  bool bytes = false;  // --hex and --needle imply it
  bool overlap = false;

  std::optional<std::string> since;
  std::optional<std::string> until;
  std::optional<std::string> time_format;
  std::optional<cli::OptionalValue> sorted;
  std::optional<cli::OptionalValue> records;
  bool merge = false;
  std::optional<cli::OptionalValue> histogram;

  bool count = false;
  bool count_matches = false;
  bool count_by_pattern = false;
  bool tally = false;
  List list = List::kNo;
  bool only_matching = false;
  std::optional<std::uint64_t> around;
  bool show_pattern = false;
  bool json = false;
  bool quiet = false;
  std::optional<std::uint64_t> max_count;
  std::optional<std::uint64_t> after_context;
  std::optional<std::uint64_t> before_context;
  std::optional<std::uint64_t> context;

  bool line_number = false;
  bool byte_offset = false;
  When file_names = When::kAuto;
  std::optional<std::string> label;
  bool initial_tab = false;
  bool null_after_name = false;
  std::string group_separator = "--";
  bool separates_groups = true;
  When color = When::kNever;
  bool line_buffered = false;
  bool no_messages = false;

  WalkOptions::Directories directories = WalkOptions::Directories::kRead;
  WalkOptions::Devices devices = WalkOptions::Devices::kReadIfNamed;
  bool follow_links = false;
  std::vector<NameRule> name_rules;
  std::vector<std::string> excluded_directories;

  BinaryFiles binary_files = BinaryFiles::kBinary;
  bool null_data = false;
  bool archives = false;
  std::optional<std::string> encoding;
  bool raw = false;
  std::optional<std::uint64_t> memory_limit;
  std::optional<RangeArgument> byte_range;

  Follow follow = Follow::kNo;
  std::optional<std::string> state;

  std::uint64_t threads = 0;
  IoMode io = IoMode::kAuto;
  bool stats = false;
  bool no_progress = false;
  bool version = false;
  bool help = false;
};

}  // namespace borderline::detail
