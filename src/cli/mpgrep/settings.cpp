#include "cli/mpgrep/settings.hpp"

#include <algorithm>
#include <utility>

#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;

void read_patterns(const Arguments& arguments, Settings& settings) {
  settings.wanted = arguments.wanted;
  settings.unwanted = arguments.unwanted;
  if (settings.wanted.empty()) {
    if (settings.operands.empty()) throw cli::UsageError("no pattern given");
    settings.wanted.push_back({PatternArgument::Kind::kText, settings.operands.front()});
    settings.operands.erase(settings.operands.begin());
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
  if (arguments.count_by_pattern) return Form::kCountByPattern;
  if (arguments.count_matches) return arguments.bytes ? Form::kCount : Form::kCountMatches;
  if (arguments.count) return Form::kCount;
  if (arguments.json) return Form::kJson;
  return arguments.only_matching || arguments.around ? Form::kExcerpts : Form::kLines;
}

void read_report(const Arguments& arguments, Settings& settings) {
  OutputStyle& style = settings.style;
  Query& query = settings.query;
  const Form form = style.form = choose_form(arguments);
  style.around = arguments.around.value_or(0);
  query.reports =
      style.prints_text() || form == Form::kCountMatches || form == Form::kCountByPattern;
  query.numbered = form == Form::kJson || (style.prints_text() && arguments.line_number);
  query.max_count = arguments.max_count.value_or(kUnlimited);
  // What a run with a state leaves unread, the next one takes for new.
  const bool reads_all = arguments.state && arguments.follow == Arguments::Follow::kNo;
  if (style.needs_only_one_line() && !reads_all)
    query.max_count = std::min<std::uint64_t>(query.max_count, 1);

  const bool context = arguments.context || arguments.before_context || arguments.after_context;
  if (!style.prints_text() || !context) return;
  query.before = arguments.before_context.value_or(arguments.context.value_or(0));
  query.after = arguments.after_context.value_or(arguments.context.value_or(0));
  if (arguments.separates_groups) style.group_separator = arguments.group_separator;
}

void read_binary_policy(const Arguments& arguments, Settings& settings) {
  using Binary = Query::Binary;
  const bool text = arguments.binary_files == Arguments::BinaryFiles::kText;
  const bool skip = arguments.binary_files == Arguments::BinaryFiles::kWithoutMatch;
  OutputStyle& style = settings.style;
  style.withholds_nul = !text;
  style.notes_binary = !text && !skip;
  settings.query.binary = skip                                ? Binary::kSkip
                          : text || style.form == Form::kJson ? Binary::kText
                          : style.prints_text()               ? Binary::kStop
                                                              : Binary::kSplit;
}

void read_layout(const Arguments& arguments, Settings& settings) {
  OutputStyle& style = settings.style;
  style.line_numbers = arguments.line_number;
  style.byte_offsets = arguments.byte_offset;
  style.initial_tab = arguments.initial_tab;
  style.null_after_name = arguments.null_after_name;
  settings.file_names = arguments.file_names;
  settings.color = arguments.color;
  settings.label = arguments.label;
  settings.line_buffered = arguments.line_buffered;
  settings.reports_file_errors = !arguments.no_messages;
  settings.stats = arguments.stats;
  settings.progress = !arguments.no_progress && !arguments.quiet;
}

void read_walk(const Arguments& arguments, Settings& settings) {
  WalkOptions& walk = settings.walk;
  walk.directories = arguments.directories;
  walk.devices = arguments.devices;
  walk.follow_links = arguments.follow_links;
  settings.name_rules = arguments.name_rules;
  for (const std::string& glob : arguments.excluded_directories) {
    const std::size_t last = glob.find_last_not_of('/');
    walk.directory_names.add(glob.substr(0, last == glob.npos ? 1 : last + 1), false);
  }
}

void read_input(const Arguments& arguments, Settings& settings) {
  DecodeOptions& decode = settings.decode;
  decode.decompress = !arguments.raw;
  decode.transcode = decode.decompress && !arguments.bytes;
  decode.encoding = arguments.encoding.value_or("");
  if (arguments.encoding == "") throw cli::UsageError("--encoding needs a name");
  decode.memory_limit = arguments.memory_limit.value_or(decode.memory_limit);
  settings.checks_lists = decode.transcode && settings.reports_file_errors && !arguments.quiet;
  settings.hints_at_encoding = settings.checks_lists && decode.encoding.empty();
  if (const auto& range = arguments.byte_range) settings.range = {range->begin, range->end};
  settings.io = arguments.io;
  settings.threads = static_cast<unsigned>(arguments.threads);
}

void read_logs(const Arguments& arguments, Settings& settings) {
  const cli::Option* option = arguments.last_of<&Arguments::follow, &Arguments::state>();
  if (option == nullptr) return;
  settings.follow = arguments.follow;
  if (settings.follow != Settings::Follow::kNo) settings.progress = false;
  settings.state = arguments.state;
  if (settings.state == "") throw cli::UsageError("--state needs a file name");
  const bool walks = settings.walk.directories == WalkOptions::Directories::kRecurse;
  if ((settings.operands.empty() && !walks) || std::ranges::count(settings.operands, "-") > 0) {
    throw cli::UsageError("--" + std::string(option->name) +
                          " needs named files: standard input cannot be read again");
  }
  // The next run may want line numbers.
  if (settings.state) settings.query.numbered = true;
  // One NUL from a crash must not end the watch on a log.
  if (settings.query.binary != Query::Binary::kSkip) settings.query.binary = Query::Binary::kText;
}

}  // namespace

Settings read_settings(Arguments arguments) {
  refuse_conflicts(arguments);
  Settings settings;
  settings.operands = std::move(arguments.operands);
  read_patterns(arguments, settings);
  read_report(arguments, settings);
  read_binary_policy(arguments, settings);
  read_layout(arguments, settings);
  read_walk(arguments, settings);
  read_input(arguments, settings);
  read_logs(arguments, settings);
  return settings;
}

}  // namespace borderline::detail
