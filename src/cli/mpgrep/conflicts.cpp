#include "cli/mpgrep/conflicts.hpp"

namespace borderline::detail {
namespace {

using Keys = Flags::Keys;

void refuse(const Flags& flags, Keys these, Keys those, std::string_view reason) {
  const std::string one(flags.winner(these));
  const std::string other(flags.winner(those));
  if (one.empty() || other.empty()) return;
  throw cli::UsageError("--" + one + " cannot go with --" + other + ": " + std::string(reason));
}

}  // namespace

void refuse_conflicts(const Flags& flags) {
  if (const auto* syntax = flags.last_of({"extended-regexp", "basic-regexp", "perl-regexp"})) {
    throw cli::UsageError("--" + syntax->key +
                          " is not supported: mpgrep searches for literals, as grep -F does");
  }

  const Keys bytes = {"bytes", "hex", "needle"};
  const Keys context = {"after-context", "before-context", "context"};
  constexpr std::string_view kNoLines = "a search of bytes has no lines";
  refuse(flags, bytes, context, kNoLines);
  refuse(flags, bytes, {"invert-match", "word-regexp", "line-regexp", "all", "not"}, kNoLines);
  refuse(flags, bytes, {"only-matching", "around", "json"}, "a search of bytes prints offsets");
  refuse(flags, bytes, {"encoding"}, "a search of bytes never converts text");
  refuse(flags, {"raw"}, {"encoding"}, "raw input is not converted");

  refuse(flags, {"around", "count-matches", "count-by-pattern"}, {"invert-match"},
         "the lines that it selects hold no match");
  refuse(flags, {"around"}, context, "it shows a part of one line");
  refuse(flags, {"json"},
         {"count", "count-matches", "count-by-pattern", "files-with-matches", "files-without-match",
          "around"},
         "its messages hold whole lines");
  refuse(flags, {"count-by-pattern"}, {"count", "count-matches"}, "they count different things");
  refuse(flags, {"byte-range"}, context, "context would cross into the next range");
  refuse(flags, {"byte-range"}, {"follow", "state"}, "a log is read on from where it was left");
  refuse(flags, {"follow"}, {"count", "count-matches", "count-by-pattern", "files-without-match"},
         "the answer comes at the end of a file, and a followed file has none");

  refuse(flags, {"overlap"}, {"json"}, "its submatches never overlap");
  if (flags.has("overlap") && flags.last_of(bytes) == nullptr &&
      flags.last_of({"only-matching", "around", "count-matches"}) == nullptr) {
    throw cli::UsageError(
        "--overlap needs --bytes, -o, --around or --count-matches: it does not change which "
        "lines are selected");
  }
}

}  // namespace borderline::detail
