#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using cli::Option;

std::string spelled(const Option& option) { return "--" + std::string(option.name); }

// Null stands for an option that was not given.
void refuse(const Option* one, const Option* other, std::string_view reason) {
  if (one == nullptr || other == nullptr) return;
  throw cli::UsageError(spelled(*one) + " cannot go with " + spelled(*other) + ": " +
                        std::string(reason));
}

}  // namespace

void refuse_conflicts(const Arguments& arguments) {
  using A = Arguments;
  const A& a = arguments;
  if (a.syntax.value_or(A::Syntax::kFixed) != A::Syntax::kFixed) {
    throw cli::UsageError(spelled(*a.last_of<&A::syntax>()) +
                          " is not supported: mpgrep searches for literals, as grep -F does");
  }
  if (const Option* option =
          a.last_of<&A::since, &A::until, &A::time_format, &A::sorted, &A::records, &A::merge,
                    &A::histogram, &A::tally, &A::show_pattern, &A::archives>()) {
    throw cli::UsageError(spelled(*option) + " is not supported yet");
  }

  const Option* bytes = a.last_of<&A::bytes>();
  const Option* context = a.last_of<&A::after_context, &A::before_context, &A::context>();
  const Option* counts = a.last_of<&A::count, &A::count_matches, &A::count_by_pattern>();
  const Option* encoding = a.last_of<&A::encoding>();
  const Option* json = a.last_of<&A::json>();
  constexpr std::string_view kNoLines = "a search of bytes has no lines";
  refuse(bytes, context, kNoLines);
  refuse(bytes, a.last_of<&A::invert, &A::whole_words, &A::whole_lines, &A::all, &A::unwanted>(),
         kNoLines);
  refuse(bytes, a.last_of<&A::only_matching, &A::around, &A::json>(),
         "a search of bytes prints offsets");
  refuse(bytes, encoding, "a search of bytes never converts text");
  refuse(a.last_of<&A::raw>(), encoding, "raw input is not converted");

  refuse(a.last_of<&A::around, &A::count_matches, &A::count_by_pattern>(), a.last_of<&A::invert>(),
         "the lines that it selects hold no match");
  refuse(a.last_of<&A::around>(), context, "it shows a part of one line");
  refuse(json,
         a.last_of<&A::count, &A::count_matches, &A::count_by_pattern, &A::list, &A::around>(),
         "its messages hold whole lines");
  refuse(a.last_of<&A::count_by_pattern>(), a.last_of<&A::count, &A::count_matches>(),
         "they count different things");

  const Option* range = a.last_of<&A::byte_range>();
  refuse(range, context, "context would cross into the next range");
  refuse(range, a.last_of<&A::follow, &A::state>(), "a log is read on from where it was left");
  refuse(a.last_of<&A::follow>(),
         a.list == A::List::kFilesWithoutMatch ? a.last_of<&A::list>() : counts,
         "the answer comes at the end of a file, and a followed file has none");

  refuse(a.last_of<&A::overlap>(), json, "its submatches never overlap");
  if (a.overlap && !(a.bytes || a.only_matching || a.around || a.count_matches)) {
    throw cli::UsageError(
        "--overlap needs --bytes, -o, --around or --count-matches: it does not change which "
        "lines are selected");
  }
}

}  // namespace borderline::detail
