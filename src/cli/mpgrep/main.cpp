#include <csignal>

#include "cli/help.hpp"
#include "cli/mpgrep/batch.hpp"
#include "cli/mpgrep/logs.hpp"
#include "cli/mpgrep/options.hpp"
#include "support/descriptor.hpp"
#include "support/terminal.hpp"

namespace borderline::detail {
namespace {

constexpr int kTrouble = 2;

int print(std::string_view text) {
  Console console(kProgram, false);
  console.write(text);
  console.close();
  return 0;
}

void run_job(Job& job) {
  if (!job.is_hopeless()) {
    if (job.settings().follow != Settings::Follow::kNo) return run_following(job);
    if (job.settings().state) return run_resumed(job);
    run_batch(job);
  }
  job.finish();
}

int search(Settings settings) {
  Job job(std::move(settings));
  try {
    run_job(job);
  } catch (const OutputClosed&) {
    // With nothing selected, a search that was cut short has no answer to give.
    if (!job.selected) throw;
  } catch (const std::bad_alloc&) {
    job.console.flush();
    throw;
  }
  return job.exit_status();
}

int run(const std::vector<std::string>& words) {
  Arguments arguments = parse_arguments(words);
  if (arguments.version) return print(cli::version_text(kProgram));
  if (arguments.help) return print(cli::help_text(mpgrep_command()));
  return search(read_settings(std::move(arguments)));
}

}  // namespace
}  // namespace borderline::detail

int main(int argc, char** argv) {
  using namespace borderline::detail;
  reserve_standard_descriptors();
  try {
    return run({argv + 1, argv + argc});
  } catch (const OutputClosed&) {
    std::raise(SIGPIPE);
  } catch (const cli::UsageError& error) {
    report(kProgram, error.what());
    report(kProgram, "see 'mpgrep --help'");
  } catch (const std::bad_alloc&) {
    report(kProgram, "out of memory");
  } catch (const std::exception& error) {
    report(kProgram, error.what());
  }
  return kTrouble;
}
