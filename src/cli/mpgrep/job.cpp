#include "cli/mpgrep/job.hpp"

#include <unistd.h>

#include <clocale>
#include <cstdio>
#include <cstdlib>

#include "cli/option_values.hpp"
#include "support/cores.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Tests shrink the blocks, so that small inputs cross many seams.
std::size_t block_bytes() {
  constexpr const char* kName = "BORDERLINE_BLOCK_BYTES";
  const std::string_view forced = environment(kName);
  return forced.empty() ? kBlockBytes : cli::parse_count(kName, forced, 1, kBlockBytes);
}

}  // namespace

Job::Job(Settings settings)
    : console(kProgram, settings.line_buffered),
      progress(console, settings.progress),
      settings_(std::move(settings)),
      warn_([this](const std::string& message) { console.warn(message); }),
      wanted_list_(settings_.wanted, settings_, warn_),
      unwanted_list_(settings_.unwanted, settings_, warn_) {
  if (!settings_.decode.encoding.empty()) check_encoding(settings_.decode.encoding);
  if (settings_.threads == 0) settings_.threads = available_cores();
  settings_.query.block_bytes = block_bytes();
  settings_.uses_inotify = environment("BORDERLINE_POLL").empty();
  compile_patterns();
  load_name_rules();
  choose_palette();
  const Form form = settings_.style.form;
  if (form == Form::kNothing) console.ignore_reader();
  if (form == Form::kCountByPattern)
    totals.by_pattern = std::vector<Totals::Count>(wanted_->size());
  if (form != Form::kJson && console.is_null_device()) settings_.style.notes_binary = false;
}

void Job::compile_patterns() {
  MatchRules& rules = settings_.rules;
  Query& query = settings_.query;
  // Loading a locale takes as long as searching a small file.
  if (rules.ignore_case || rules.extent == MatchRules::Extent::kWord ||
      settings_.walk.directory_names.has_rules() || !settings_.name_rules.empty()) {
    std::setlocale(LC_CTYPE, "");
    rules.charset = locale_charset();
  }
  query.wanted = &wanted_.emplace(wanted_list_.patterns(), rules);
  if (!settings_.unwanted.empty()) {
    query.unwanted = &unwanted_.emplace(unwanted_list_.patterns(), rules);
  }
  ascii_patterns_ = !settings_.hints_at_encoding || wanted_->is_ascii();
  if (settings_.needs_all) {
    const std::vector<std::size_t> firsts = wanted_->first_equals();
    std::size_t different = 0;
    for (std::size_t index = 0; index < firsts.size(); ++index) {
      if (firsts[index] == index) ++different;
    }
    query.needed = std::max<std::size_t>(different, 1);
  }
}

void Job::load_name_rules() {
  for (const auto& [kind, value] : settings_.name_rules) {
    if (kind != NameRule::Kind::kExcludeFrom) {
      settings_.walk.file_names.add(value, kind == NameRule::Kind::kInclude);
      continue;
    }
    std::string storage;
    for (std::string_view glob : read_list(value, settings_, warn_, storage)) {
      glob = glob.substr(0, glob.find_last_not_of(" \t\r") + 1);
      if (!glob.empty()) settings_.walk.file_names.add(std::string(glob), false);
    }
  }
}

void Job::choose_palette() {
  if (settings_.color == Settings::When::kNever) return;
  const std::string_view terminal = environment("TERM");
  if (settings_.color == Settings::When::kAuto &&
      (::isatty(STDOUT_FILENO) == 0 || terminal.empty() || terminal == "dumb")) {
    return;
  }
  // To grep, -v with no pattern is a search for the empty one.
  const bool inverted = query().invert && wanted_->size() > 0;
  settings_.style.palette =
      make_palette(environment("GREP_COLORS"), environment("GREP_COLOR"), inverted);
}

bool Job::is_hopeless() const {
  const Form form = settings_.style.form;
  if (form == Form::kFilesWithoutMatch || form == Form::kCountByPattern || form == Form::kJson) {
    return false;
  }
  if (query().max_count == 0) return true;
  if (!query().invert) return wanted_->size() == 0;
  return wanted_->size() > 0 && !unwanted_ &&
         settings_.rules.extent == MatchRules::Extent::kAnywhere &&
         std::ranges::all_of(wanted_list_.patterns(), &std::string_view::empty);
}

Subject Job::subject_for(const WalkEntry& entry) const {
  Subject subject{entry.path};
  if (entry.kind == WalkEntry::Kind::kStandardInput) {
    subject.unnamed = !settings_.label;
    subject.name = settings_.label ? std::string_view(*settings_.label) : "(standard input)";
  }
  subject.shows_name = shows_names(entry.parent != nullptr);
  return subject;
}

bool Job::shows_names(bool found_by_walking) const {
  return settings_.file_names == Settings::When::kAuto
             ? settings_.operands.size() > 1 || found_by_walking
             : settings_.file_names == Settings::When::kAlways;
}

void Job::remark(Transcript& out, std::string_view name, std::string_view text) const {
  if (settings_.reports_file_errors) out.warn(std::string(name).append(": ").append(text));
}

bool Job::would_read_its_output(const struct stat& file) const {
  return settings_.style.prints_text() && query().max_count > 1 && console.writes_to(file);
}

void Job::finish() {
  progress.end();
  const std::chrono::nanoseconds elapsed = std::chrono::steady_clock::now() - started_;
  Transcript out(console);
  if (settings_.style.form == Form::kJson) print_json_summary(printer_kit(out), elapsed);
  if (settings_.style.form == Form::kCountByPattern) {
    print_pattern_counts(printer_kit(out), wanted_list_.labels());
  }
  out.finish();
  console.close();
  if (settings_.stats) print_stats(elapsed);
}

int Job::exit_status() const {
  if (selected && settings_.style.form == Form::kNothing) return 0;
  return failed ? 2 : selected ? 0 : 1;
}

void Job::note_method(unsigned threads, std::uint64_t mapped_bytes) {
  for (unsigned most = threads_used_; threads > most;) {
    threads_used_.compare_exchange_weak(most, threads);
  }
  if (mapped_bytes > 0) mapped_bytes_ += mapped_bytes;
}

void Job::print_stats(std::chrono::nanoseconds elapsed) const {
  const double seconds = std::chrono::duration<double>(elapsed).count();
  const std::uint64_t bytes = totals.bytes_searched;
  std::fprintf(stderr,
               "files: %ju\nbytes: %ju\nmatches: %ju\ntime: %.6f s\nthroughput: %.1f MB/s\n"
               "kernel: %s\nio: %s\nthreads: %u\n",
               std::uintmax_t{totals.searches}, std::uintmax_t{bytes},
               std::uintmax_t{totals.selected}, seconds, static_cast<double>(bytes) / seconds / 1e6,
               std::string(name_of(chosen_isa())).c_str(),
               mapped_bytes_ > bytes / 2 ? "mmap" : "read", threads_used_.load());
}

}  // namespace borderline::detail
