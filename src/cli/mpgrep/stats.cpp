#include "cli/mpgrep/stats.hpp"

#include <cstdio>

#include "match/isa.hpp"
#include "support/terminal.hpp"

namespace borderline::detail {
namespace {

// So many still fit on a line or two.
constexpr std::size_t kMaxLiteralsShown = 8;

std::string describe_literals(std::span<const std::string_view> literals) {
  std::string text = "literals";
  for (const std::string_view literal :
       literals.first(std::min(literals.size(), kMaxLiteralsShown))) {
    text.append(" \"").append(literal).append("\"");
  }
  if (literals.size() > kMaxLiteralsShown) {
    text += " and " + std::to_string(literals.size() - kMaxLiteralsShown) + " more";
  }
  return text;
}

void print_filter(const PatternSet& wanted, std::uint64_t lines) {
  const ExpressionSet* set = wanted.expressions();
  const std::string filter =
      set != nullptr ? set->describe_filter() : describe_literals(wanted.literals());
  // A line that spans blocks, or whose matches are printed, may be looked at twice.
  const std::uint64_t confirmed = set != nullptr ? std::min(set->lines_confirmed(), lines) : 0;
  const double share = static_cast<double>(confirmed) / std::max(static_cast<double>(lines), 1.0);
  std::fprintf(stderr, "filter: %s\nconfirmed: %.2f%% of lines (%ju of %ju)\n",
               harmless(filter).c_str(), 100 * share, std::uintmax_t{confirmed},
               std::uintmax_t{lines});
}

}  // namespace

void print_stats(const Context& context, bool expressions, Duration elapsed) {
  const Totals& totals = context.totals;
  const double seconds = std::chrono::duration<double>(elapsed).count();
  const std::uint64_t bytes = totals.bytes_searched;
  std::fprintf(stderr,
               "files: %ju\nbytes: %ju\nmatches: %ju\ntime: %.6f s\nthroughput: %.1f MB/s\n"
               "kernel: %s\nio: %s\nthreads: %u\n",
               std::uintmax_t{totals.searches}, std::uintmax_t{bytes},
               std::uintmax_t{totals.selected}, seconds, static_cast<double>(bytes) / seconds / 1e6,
               std::string(name_of(chosen_isa())).c_str(),
               context.method.mapped_bytes > bytes / 2 ? "mmap" : "read", context.budget.peak());
  if (expressions) print_filter(context.query.wanted(), totals.lines_searched);
  for (const std::string& format : context.method.time_formats) {
    std::fprintf(stderr, "time format: %s\n", harmless(format).c_str());
  }
}

}  // namespace borderline::detail
