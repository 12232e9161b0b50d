#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using cli::Option;
using A = Arguments;

std::string spelled(const Option& option) { return "--" + std::string(option.name); }

// Null stands for an option that was not given.
void refuse(const Option* one, const Option* other, std::string_view reason) {
  if (one == nullptr || other == nullptr) return;
  throw cli::UsageError(spelled(*one) + " cannot go with " + spelled(*other) + ": " +
                        std::string(reason));
}

const Option* context_of(const A& a) {
  return a.last_of<&A::after_context, &A::before_context, &A::context>();
}

// The options that print numbers in place of lines.
const Option* counts_of(const A& a) {
  return a.last_of<&A::count, &A::count_matches, &A::count_by_pattern, &A::tally, &A::histogram>();
}

void refuse_with_bytes(const A& a) {
  const Option* bytes = a.last_of<&A::bytes>();
  constexpr std::string_view kNoLines = "a search of bytes has no lines";
  refuse(bytes, context_of(a), kNoLines);
  refuse(bytes,
         a.last_of<&A::invert, &A::whole_words, &A::whole_lines, &A::all, &A::unwanted, &A::since,
                   &A::until, &A::time_format, &A::sorted, &A::records, &A::merge, &A::histogram>(),
         kNoLines);
  refuse(bytes, a.syntax == A::Syntax::kFixed ? nullptr : a.last_of<&A::syntax>(),
         "an expression matches within a line, and a search of bytes has no lines");
  refuse(bytes, a.last_of<&A::only_matching, &A::around>(), "a search of bytes prints offsets");
  refuse(bytes, a.last_of<&A::tally>(), "use --count-by-pattern to count each pattern");
  refuse(bytes, a.last_of<&A::encoding>(), "a search of bytes never converts text");
}

void refuse_among_reports(const A& a) {
  const Option* json = a.last_of<&A::json>();
  const Option* list = a.last_of<&A::list>();
  const Option* tables = a.last_of<&A::tally, &A::histogram>();
  refuse(
      a.last_of<&A::around, &A::count_matches, &A::count_by_pattern, &A::tally, &A::show_pattern>(),
      a.last_of<&A::invert>(), "the lines that it selects hold no match");
  refuse(a.last_of<&A::around>(), context_of(a), "it shows a part of one line");
  constexpr std::string_view kWholeLines = "its messages hold whole lines";
  refuse(json, counts_of(a), kWholeLines);
  refuse(json, a.last_of<&A::list, &A::around>(), kWholeLines);

  constexpr std::string_view kDifferent = "they count different things";
  refuse(a.last_of<&A::count_by_pattern>(), a.last_of<&A::count, &A::count_matches>(), kDifferent);
  refuse(tables, a.last_of<&A::count, &A::count_matches, &A::count_by_pattern>(), kDifferent);
  refuse(a.last_of<&A::tally>(), a.last_of<&A::histogram>(), kDifferent);
  refuse(a.last_of<&A::histogram>(), a.last_of<&A::only_matching>(), kDifferent);
  constexpr std::string_view kOneTable = "it prints one table for all files";
  refuse(tables, context_of(a), kOneTable);
  refuse(tables, a.last_of<&A::list, &A::around>(), kOneTable);

  const Option* of_lines = a.last_of<&A::merge, &A::show_pattern>();
  refuse(of_lines, list != nullptr ? list : counts_of(a), "that prints no lines");
  refuse(a.last_of<&A::merge>(), context_of(a),
         "other files' lines would come between a line and its context; try --records");
  refuse(a.last_of<&A::show_pattern>(), context_of(a), "a line of context has no pattern");

  if (a.bytes) return;
  refuse(a.last_of<&A::overlap>(), json, "its submatches never overlap");
  if (a.overlap && !(a.only_matching || a.around || a.count_matches || a.tally)) {
    throw cli::UsageError(
        "--overlap needs --bytes, -o, --around, --count-matches or --tally: it does not change "
        "which lines are selected");
  }
}

void refuse_among_inputs(const A& a) {
  const Option* range = a.last_of<&A::byte_range>();
  const Option* logs = a.last_of<&A::follow, &A::state>();
  const Option* archives = a.last_of<&A::archives>();
  refuse(a.last_of<&A::raw>(), a.last_of<&A::encoding>(), "raw input is not converted");
  refuse(a.last_of<&A::raw>(), archives, "raw input is not unpacked");
  refuse(range, context_of(a), "context would cross into the next range");
  refuse(range, logs, "a log is read on from where it was left");
  refuse(archives, logs, "an archive cannot be read on from where it was left");
  refuse(archives, range, "an archive is read from its start");
  refuse(a.last_of<&A::follow>(),
         a.list == A::List::kFilesWithoutMatch ? a.last_of<&A::list>() : counts_of(a),
         "the answer comes at the end of a file, and a followed file has none");
}

}  // namespace

void refuse_conflicts(const Arguments& arguments) {
  refuse_with_bytes(arguments);
  refuse_among_reports(arguments);
  refuse_among_inputs(arguments);
}

}  // namespace borderline::detail
