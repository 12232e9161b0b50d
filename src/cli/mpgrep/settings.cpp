#include "cli/mpgrep/settings.hpp"

#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;
using When = Settings::When;

// Past the cores of any machine. Each thread costs address space for its stack.
constexpr std::uint64_t kThreadLimit = 1024;

void read_patterns(const Flags& flags, Settings& settings) {
  using Kind = PatternArgument::Kind;
  for (const auto& [key, value] : flags.all()) {
    if (key == "regexp") settings.wanted.push_back({Kind::kText, value});
    if (key == "file") settings.wanted.push_back({Kind::kListFile, value});
    if (key == "hex") settings.wanted.push_back({Kind::kHex, value});
    if (key == "needle") settings.wanted.push_back({Kind::kNeedleFile, value});
    if (key == "not") settings.unwanted.push_back({Kind::kText, value});
  }
  if (settings.wanted.empty()) {
    if (settings.operands.empty()) throw cli::UsageError("no pattern given");
    settings.wanted.push_back({Kind::kText, settings.operands.front()});
    settings.operands.erase(settings.operands.begin());
  }
  settings.needs_all = flags.has("all");
  settings.query.invert = flags.has("invert-match");
  settings.query.overlap = flags.has("overlap");
  settings.query.terminator = flags.has("null-data") ? '\0' : '\n';

  MatchRules& rules = settings.rules;
  if (flags.has("word-regexp")) rules.extent = MatchRules::Extent::kWord;
  if (flags.has("line-regexp")) rules.extent = MatchRules::Extent::kLine;
  const std::string_view letters = flags.winner({"ignore-case", "y", "no-ignore-case"});
  rules.ignore_case = !letters.empty() && letters != "no-ignore-case";
  rules.terminator = settings.query.terminator;
  if (flags.last_of({"bytes", "hex", "needle"}) != nullptr) rules.terminator.reset();
  rules.windows_text = !flags.has("raw") && !flags.has("null-data");
}

Form choose_form(const Flags& flags, bool bytes) {
  if (flags.has("quiet")) return Form::kNothing;
  const std::string_view list = flags.winner({"files-with-matches", "files-without-match"});
  if (list == "files-with-matches") return Form::kFilesWithMatch;
  if (list == "files-without-match") return Form::kFilesWithoutMatch;
  if (flags.has("count-by-pattern")) return Form::kCountByPattern;
  if (flags.has("count-matches")) return bytes ? Form::kCount : Form::kCountMatches;
  if (flags.has("count")) return Form::kCount;
  if (flags.has("json")) return Form::kJson;
  return flags.has("only-matching") || flags.has("around") ? Form::kExcerpts : Form::kLines;
}

// As in grep, a negative limit is none.
std::uint64_t read_max_count(const Flags& flags) {
  const std::string text = flags.value("max-count").value_or("-1");
  if (!text.starts_with('-')) return cli::parse_count("max-count", text);
  return cli::parse_count("max-count", text.substr(1)) == 0 ? 0 : kUnlimited;
}

void read_report(const Flags& flags, Settings& settings) {
  OutputStyle& style = settings.style;
  Query& query = settings.query;
  const Form form = style.form = choose_form(flags, !settings.rules.terminator);
  style.around = flags.count("around").value_or(0);
  query.reports =
      style.prints_text() || form == Form::kCountMatches || form == Form::kCountByPattern;
  query.numbered = form == Form::kJson || (style.prints_text() && flags.has("line-number"));
  query.max_count = read_max_count(flags);
  // What a run with a state leaves unread, the next one takes for new.
  const bool reads_all = flags.has("state") && !flags.has("follow");
  if (style.needs_only_one_line() && !reads_all)
    query.max_count = std::min<std::uint64_t>(query.max_count, 1);

  const std::optional<std::uint64_t> both = flags.count("context");
  const std::optional<std::uint64_t> before = flags.count("before-context");
  const std::optional<std::uint64_t> after = flags.count("after-context");
  if (!style.prints_text() || !(both || before || after)) return;
  query.before = before.value_or(both.value_or(0));
  query.after = after.value_or(both.value_or(0));
  if (flags.winner({"group-separator", "no-group-separator"}) != "no-group-separator") {
    style.group_separator = flags.value("group-separator").value_or("--");
  }
}

void read_binary_policy(const Flags& flags, Settings& settings) {
  using Binary = Query::Binary;
  const cli::Argument* last = flags.last_of({"text", "I", "binary-files"});
  const bool text = last != nullptr && (last->key == "text" || last->value == "text");
  const bool skip = last != nullptr && (last->key == "I" || last->value == "without-match");
  OutputStyle& style = settings.style;
  style.withholds_nul = !text;
  style.notes_binary = !text && !skip;
  settings.query.binary = skip                                ? Binary::kSkip
                          : text || style.form == Form::kJson ? Binary::kText
                          : style.prints_text()               ? Binary::kStop
                                                              : Binary::kSplit;
}

void read_layout(const Flags& flags, Settings& settings) {
  OutputStyle& style = settings.style;
  style.line_numbers = flags.has("line-number");
  style.byte_offsets = flags.has("byte-offset");
  style.initial_tab = flags.has("initial-tab");
  style.null_after_name = flags.has("null");
  const std::string_view names = flags.winner({"with-filename", "no-filename"});
  if (!names.empty()) settings.file_names = names == "no-filename" ? When::kNever : When::kAlways;
  const std::string color = flags.value("color").value_or("never");
  if (color == "always" || color == "yes" || color == "force") settings.color = When::kAlways;
  if (color == "auto" || color.ends_with("tty")) settings.color = When::kAuto;
  settings.label = flags.value("label");
  settings.line_buffered = flags.has("line-buffered");
  settings.reports_file_errors = !flags.has("no-messages");
  settings.stats = flags.has("stats");
  settings.progress = !flags.has("no-progress") && !flags.has("quiet");
}

void read_walk(const Flags& flags, Settings& settings) {
  using Directories = WalkOptions::Directories;
  using Devices = WalkOptions::Devices;
  WalkOptions& walk = settings.walk;
  if (const auto* last = flags.last_of({"recursive", "dereference-recursive", "directories"})) {
    walk.directories = last->value == "read"   ? Directories::kRead
                       : last->value == "skip" ? Directories::kSkip
                                               : Directories::kRecurse;
  }
  if (const auto action = flags.value("devices")) {
    walk.devices = action == "read" ? Devices::kRead : Devices::kSkip;
  }
  walk.follow_links = flags.has("dereference-recursive");
  for (const auto& [key, value] : flags.all()) {
    if (key == "include") settings.name_rules.push_back({NameRule::Kind::kInclude, value});
    if (key == "exclude") settings.name_rules.push_back({NameRule::Kind::kExclude, value});
    if (key == "exclude-from") settings.name_rules.push_back({NameRule::Kind::kExcludeFrom, value});
    if (key == "exclude-dir") {
      const std::size_t last = value.find_last_not_of('/');
      walk.directory_names.add(value.substr(0, last == value.npos ? 1 : last + 1), false);
    }
  }
}

ByteRange parse_range(const std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string::npos) {
    throw cli::UsageError("invalid argument '" + text + "' for '--byte-range': expected START:END");
  }
  ByteRange range;
  if (colon > 0) range.begin = cli::parse_size("byte-range", text.substr(0, colon));
  if (colon + 1 < text.size()) range.end = cli::parse_size("byte-range", text.substr(colon + 1));
  if (range.end < range.begin) {
    throw cli::UsageError("--byte-range=" + text + " ends before it starts");
  }
  return range;
}

void read_input(const Flags& flags, Settings& settings) {
  DecodeOptions& decode = settings.decode;
  decode.decompress = !flags.has("raw");
  decode.transcode = decode.decompress && settings.rules.terminator;
  decode.encoding = flags.value("encoding").value_or("");
  if (flags.value("encoding") == "") throw cli::UsageError("--encoding needs a name");
  if (const auto limit = flags.value("memory-limit")) {
    decode.memory_limit = cli::parse_size("memory-limit", *limit);
  }
  settings.checks_lists = decode.transcode && settings.reports_file_errors && !flags.has("quiet");
  settings.hints_at_encoding = settings.checks_lists && decode.encoding.empty();
  if (const auto range = flags.value("byte-range")) settings.range = parse_range(*range);
  if (flags.value("io") == "mmap") settings.io = IoMode::kMap;
  if (flags.value("io") == "read") settings.io = IoMode::kRead;
  settings.threads = static_cast<unsigned>(flags.count("threads", 0, kThreadLimit).value_or(0));
}

void read_logs(const Flags& flags, Settings& settings) {
  const std::string option(flags.winner({"follow", "state"}));
  if (option.empty()) return;
  if (const auto from = flags.value("follow")) {
    settings.follow = from == "end" ? Settings::Follow::kFromEnd : Settings::Follow::kFromStart;
    settings.progress = false;
  }
  settings.state = flags.value("state");
  if (settings.state == "") throw cli::UsageError("--state needs a file name");
  const bool walks = settings.walk.directories == WalkOptions::Directories::kRecurse;
  if ((settings.operands.empty() && !walks) || std::ranges::count(settings.operands, "-") > 0) {
    throw cli::UsageError("--" + option +
                          " needs named files: standard input cannot be read again");
  }
  // The next run may want line numbers.
  if (settings.state) settings.query.numbered = true;
  // One NUL from a crash must not end the watch on a log.
  if (settings.query.binary != Query::Binary::kSkip) settings.query.binary = Query::Binary::kText;
}

}  // namespace

Settings read_settings(const cli::CommandLine& line) {
  const Flags flags(line);
  refuse_conflicts(flags);
  Settings settings;
  settings.operands = line.operands;
  read_patterns(flags, settings);
  read_report(flags, settings);
  read_binary_policy(flags, settings);
  read_layout(flags, settings);
  read_walk(flags, settings);
  read_input(flags, settings);
  read_logs(flags, settings);
  return settings;
}

}  // namespace borderline::detail
