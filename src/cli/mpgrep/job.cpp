#include "cli/mpgrep/job.hpp"

#include <unistd.h>

#include <clocale>

#include "cli/mpgrep/stats.hpp"
#include "engine/run.hpp"
#include "time/local_zone.hpp"

namespace borderline::detail {
namespace {

// Under -E, the signs of the other dialects would quietly match something else.
std::string_view option_for_syntax_of(std::string_view expression) {
  const auto holds = [&](std::string_view sign) {
    return expression.find(sign) != std::string_view::npos;
  };
  if (holds("\\d") || holds("(?")) return "-P (-E lacks some of its syntax)";
  if (holds("\\|")) return "-G (-E takes | with no backslash)";
  return "-E";
}

}  // namespace

Job::Job(Settings settings, const Environment& environment, StandardOutput& output)
    : settings_(std::move(settings)),
      output_(output),
      progress_(output, settings_.progress),
      warn_([&output](const std::string& text) { output.report({.text = text}); }),
      wanted_(settings_.wanted, settings_, warn_, settings_.dialect.has_value()),
      unwanted_(settings_.unwanted, settings_, warn_, settings_.dialect.has_value()),
      query_(patterns(), settings_.query),
      options_(run_options(environment)) {
  for (const PatternSet* set :
       {&query_.wanted(), query_.unwanted(), query_.record_start_pattern()}) {
    if (set == nullptr || set->expressions() == nullptr) continue;
    for (const std::string& text : set->expressions()->warnings()) warn_("warning: " + text);
  }
  if (const auto zone = query_.needs_times() ? unknown_local_zone() : std::nullopt) {
    warn_("warning: this system does not know the zone TZ=" + *zone + ", so local time is UTC");
  }
}

Patterns Job::patterns() const {
  MatchRules rules = settings_.rules;
  // Loading a locale takes as long as searching a small file.
  if (rules.ignore_case || rules.extent == MatchRules::Extent::kWord || settings_.dialect ||
      settings_.query.record_start || settings_.run.walk.directory_names.has_rules() ||
      !settings_.name_rules.empty()) {
    std::setlocale(LC_CTYPE, "");
    rules.charset = locale_charset();
  }
  return {wanted_.patterns(), unwanted_.patterns(), settings_.needs_all, settings_.dialect, rules};
}

// Adds to the settings what only the lists can tell.
RunOptions Job::run_options(const Environment& environment) {
  RunOptions options = settings_.run;
  if (!options.decode.encoding.empty()) check_encoding(options.decode.encoding);
  for (const auto& [kind, value] : settings_.name_rules) {
    if (kind != NameRule::Kind::kExcludeFrom) {
      options.walk.file_names.add(value, kind == NameRule::Kind::kInclude);
      continue;
    }
    std::string storage;
    for (std::string_view glob : read_list(value, settings_, warn_, storage)) {
      glob = glob.substr(0, glob.find_last_not_of(" \t\r") + 1);
      if (!glob.empty()) options.walk.file_names.add(std::string(glob), false);
    }
  }
  if (settings_.colors) {
    // To grep, -v with no pattern is a search for the empty one.
    const bool inverted = query_.invert && query_.wanted().size() > 0;
    options.style.palette = make_palette(environment.grep_colors, environment.grep_color, inverted);
  }
  return options;
}

PatternLabels Job::pattern_labels() const {
  using Form = OutputStyle::Form;
  const OutputStyle& style = options_.style;
  const PatternSet& wanted = query_.wanted();
  if (style.shows_patterns && style.form == Form::kExcerpts && wanted.expressions() != nullptr &&
      wanted.size() > 1) {
    throw cli::UsageError(
        "--show-pattern cannot go with -o or --around for several expressions: they are matched "
        "as one, so a match belongs to no one of them");
  }
  const bool names_patterns = style.shows_patterns || style.form == Form::kCountByPattern ||
                              (style.form == Form::kJson && query_.searches_bytes());
  return names_patterns ? PatternLabels(wanted_.labels(), wanted) : PatternLabels();
}

int Job::run() {
  const PatternLabels labels = pattern_labels();
  Context context({query_, options_, labels, output_, *this});
  const bool follows = options_.follow != RunOptions::Follow::kNo;
  if (follows || options_.state) allow_all_descriptors();  // every log stays open
  if (follows) signals_.emplace();
  try {
    detail::run(context);
    StandardOutput::close();
    if (settings_.stats) {
      print_stats(context, settings_.dialect.has_value(), Clock::system().ticks() - started_);
    }
    if (signals_) signals_->pass_on();
  } catch (const OutputClosed&) {
    // With nothing selected, a search that was cut short has no answer to give.
    if (!context.selected) throw;
  } catch (const std::bad_alloc&) {
    context.output.flush();
    throw;
  }
  if (context.selected && context.ends_at_first_result()) return 0;
  if (context.failed) return 2;
  if (context.selected) return 0;
  if (!context.ends_at_first_result()) suggest_expressions();
  return 1;
}

void Job::suggest_expressions() const {
  if (!settings_.literal_by_default || query_.invert || !options_.reports_file_errors ||
      ::isatty(STDERR_FILENO) == 0) {
    return;
  }
  const auto& patterns = wanted_.patterns();
  const auto found = std::ranges::find_if(patterns, looks_like_expression);
  if (found == patterns.end()) return;
  warn_("'" + std::string(*found) +
        "' was searched for as literal text; if it is a regular expression, add " +
        std::string(option_for_syntax_of(*found)));
}

}  // namespace borderline::detail
