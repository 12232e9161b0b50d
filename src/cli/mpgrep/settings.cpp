#include "cli/mpgrep/settings.hpp"

#include <algorithm>
#include <utility>

#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;
using Syntax = Arguments::Syntax;
using When = Arguments::When;

// Through a link with the name of one of grep's family, patterns default as they do there.
std::optional<Syntax> syntax_of_program(std::string_view name) {
  if (name.starts_with('z')) name.remove_prefix(1);
  if (name == "grep") return Syntax::kBasic;
  if (name == "egrep") return Syntax::kExtended;
  if (name == "fgrep") return Syntax::kFixed;
  return {};
}

void read_syntax(const Arguments& arguments, std::string_view program, Settings& settings) {
  if (arguments.bytes) return;
  const std::optional<Syntax> syntax =
      arguments.syntax ? arguments.syntax : syntax_of_program(program);
  settings.literal_by_default = !syntax;
  if (syntax == Syntax::kBasic) settings.dialect = Dialect::kBasic;
  if (syntax == Syntax::kExtended) settings.dialect = Dialect::kExtended;
  if (syntax == Syntax::kPerl) settings.dialect = Dialect::kPerl;
}

void read_patterns(const Arguments& arguments, Settings& settings) {
  settings.wanted = arguments.wanted;
  settings.unwanted = arguments.unwanted;
  if (settings.wanted.empty()) {
    if (settings.run.operands.empty()) throw cli::UsageError("no pattern given");
    settings.wanted.push_back({PatternArgument::Kind::kText, settings.run.operands.front()});
    settings.run.operands.erase(settings.run.operands.begin());
  }
  settings.needs_all = arguments.all;
  settings.query.invert = arguments.invert;
  settings.query.overlap = arguments.overlap;
  settings.query.terminator = arguments.null_data ? '\0' : '\n';

  MatchRules& rules = settings.rules;
  if (arguments.whole_words) rules.extent = MatchRules::Extent::kWord;
  if (arguments.whole_lines) rules.extent = MatchRules::Extent::kLine;
  rules.ignore_case = arguments.ignore_case;
  rules.terminator = settings.query.terminator;
  if (arguments.bytes) rules.terminator.reset();
  rules.windows_text = !arguments.raw && !arguments.null_data;
}

Form choose_form(const Arguments& arguments) {
  if (arguments.quiet) return Form::kNothing;
  if (arguments.list == Arguments::List::kFilesWithMatch) return Form::kFilesWithMatch;
  if (arguments.list == Arguments::List::kFilesWithoutMatch) return Form::kFilesWithoutMatch;
  if (arguments.tally) return Form::kTally;
  if (arguments.histogram) return Form::kHistogram;
  if (arguments.count_by_pattern) return Form::kCountByPattern;
  if (arguments.count_matches) return arguments.bytes ? Form::kCount : Form::kCountMatches;
  if (arguments.count) return Form::kCount;
  if (arguments.json) return Form::kJson;
  return arguments.only_matching || arguments.around ? Form::kExcerpts : Form::kLines;
}

void read_report(const Arguments& arguments, Settings& settings) {
  OutputStyle& style = settings.run.style;
  QueryOptions& query = settings.query;
  const Form form = style.form = choose_form(arguments);
  style.around = arguments.around.value_or(0);
  style.shows_patterns = arguments.show_pattern;
  query.reports = !style.needs_only_count();
  query.counts_matches = form == Form::kCountMatches;
  query.numbered = form == Form::kJson || (style.prints_text() && arguments.line_number);
  // --stats tells what share of the lines an expression had to be confirmed on.
  if (arguments.stats && settings.dialect) query.numbered = true;
  query.max_count = arguments.max_count.value_or(kUnlimited);
  // What a run with a state leaves unread, the next one takes for new.
  const bool reads_all = arguments.state && arguments.follow == Arguments::Follow::kNo;
  if (style.needs_only_one_line() && !reads_all) {
    query.max_count = std::min<std::uint64_t>(query.max_count, 1);
  }

  const bool context = arguments.context || arguments.before_context || arguments.after_context;
  if (!style.prints_text() || !context) return;
  query.before = arguments.before_context.value_or(arguments.context.value_or(0));
  query.after = arguments.after_context.value_or(arguments.context.value_or(0));
  if (arguments.separates_groups) style.group_separator = arguments.group_separator;
}

void read_binary_policy(const Arguments& arguments, Settings& settings) {
  using Binary = QueryOptions::Binary;
  const bool text = arguments.binary_files == Arguments::BinaryFiles::kText;
  const bool skip = arguments.binary_files == Arguments::BinaryFiles::kWithoutMatch;
  OutputStyle& style = settings.run.style;
  style.withholds_nul = !text;
  style.notes_binary = !text && !skip;
  settings.query.binary = skip                                ? Binary::kSkip
                          : text || style.form == Form::kJson ? Binary::kText
                          : style.prints_text()               ? Binary::kStop
                                                              : Binary::kSplit;
}

void read_layout(const Arguments& arguments, Settings& settings) {
  OutputStyle& style = settings.run.style;
  style.line_numbers = arguments.line_number;
  style.byte_offsets = arguments.byte_offset;
  style.initial_tab = arguments.initial_tab;
  style.null_after_name = arguments.null_after_name;
  if (arguments.file_names != When::kAuto) {
    settings.run.shows_names = arguments.file_names == When::kAlways;
  }
  settings.run.label = arguments.label;
  settings.run.reports_file_errors = !arguments.no_messages;
  settings.stats = arguments.stats;
  settings.progress = !arguments.no_progress && !arguments.quiet;
}

void read_output(const Arguments& arguments, const Environment& environment, Settings& settings) {
  OutputStyle& style = settings.run.style;
  settings.colors = arguments.color == When::kAlways ||
                    (arguments.color == When::kAuto && environment.shows_colors);
  style.screen = environment.screen;
  if (style.form != Form::kJson && environment.discards_output) style.notes_binary = false;
}

void read_walk(const Arguments& arguments, Settings& settings) {
  WalkOptions& walk = settings.run.walk;
  walk.directories = arguments.directories;
  walk.devices = arguments.devices;
  walk.follow_links = arguments.follow_links;
  settings.name_rules = arguments.name_rules;
  for (const std::string& glob : arguments.excluded_directories) {
    const std::size_t last = glob.find_last_not_of('/');
    walk.directory_names.add(glob.substr(0, last == glob.npos ? 1 : last + 1), false);
  }
}

void read_input(const Arguments& arguments, const Environment& environment, Settings& settings) {
  DecodeOptions& decode = settings.run.decode;
  decode.decompress = !arguments.raw;
  decode.transcode = decode.decompress && !arguments.bytes;
  decode.encoding = arguments.encoding.value_or("");
  if (arguments.encoding == "") throw cli::UsageError("--encoding needs a name");
  decode.memory_limit = arguments.memory_limit.value_or(decode.memory_limit);
  settings.checks_lists = decode.transcode && settings.run.reports_file_errors && !arguments.quiet;
  settings.run.hints_at_encoding = settings.checks_lists && decode.encoding.empty();
  if (const auto& range = arguments.byte_range) settings.run.range = {range->begin, range->end};
  settings.run.io = arguments.io;
  settings.run.walk.opens_archives = arguments.archives;
  settings.run.hints_at_archives = settings.checks_lists && !arguments.archives;
  settings.run.threads =
      arguments.threads == 0 ? environment.cores : static_cast<unsigned>(arguments.threads);
  settings.run.uses_inotify = environment.uses_inotify;
  settings.query.memory_limit = decode.memory_limit;
  settings.query.block_bytes = environment.block_bytes;
}

void read_logs(const Arguments& arguments, Settings& settings) {
  if (arguments.last_of<&Arguments::follow, &Arguments::state>() == nullptr) return;
  settings.run.follow = arguments.follow;
  if (settings.run.follow != Arguments::Follow::kNo) settings.progress = false;
  settings.run.state = arguments.state;
  if (settings.run.state == "") throw cli::UsageError("--state needs a file name");
  const RunOptions& run = settings.run;
  const bool walks = run.walk.directories == WalkOptions::Directories::kRecurse;
  if (run.state &&
      ((run.operands.empty() && !walks) || std::ranges::count(run.operands, "-") > 0)) {
    throw cli::UsageError("--state needs named files: standard input cannot be read again");
  }
  // The next run may want line numbers.
  if (settings.run.state) settings.query.numbered = true;
  // One NUL from a crash must not end the watch on a log.
  if (settings.query.binary != QueryOptions::Binary::kSkip)
    settings.query.binary = QueryOptions::Binary::kText;
}

}  // namespace

Settings read_settings(Arguments arguments, const Environment& environment) {
  refuse_conflicts(arguments);
  Settings settings;
  settings.run.operands = std::move(arguments.operands);
  read_syntax(arguments, environment.program, settings);
  read_patterns(arguments, settings);
  read_report(arguments, settings);
  read_time_settings(arguments, environment.now, settings);
  read_binary_policy(arguments, settings);
  read_layout(arguments, settings);
  read_output(arguments, environment, settings);
  read_walk(arguments, settings);
  read_input(arguments, environment, settings);
  read_logs(arguments, settings);
  if (settings.dialect && arguments.overlap) {
    throw cli::UsageError(
        "--overlap needs literal patterns: an expression's matches never overlap");
  }
  return settings;
}

}  // namespace borderline::detail
