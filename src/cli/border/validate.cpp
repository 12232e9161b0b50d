// `border validate`: feeds each input to a judge, and prints its findings.
#include <algorithm>

#include "cli/border/commands.hpp"
#include "cli/border/verdict_printer.hpp"
#include "input/reader.hpp"
#include "support/terminal.hpp"

namespace borderline::detail::border {
namespace {

void read_arrays(Reader& input, const Settings& settings, IntegerSink& sink, Output& out) {
  const std::unique_ptr<IntegerReader> reader = settings.binary
                                                    ? make_binary_reader(sink, *settings.binary)
                                                    : make_text_reader(sink, settings.each_line);
  for (;;) {
    const std::string_view bytes = input.next([&] { out.flush(); });
    if (bytes.empty()) return reader->finish();
    if (!reader->feed(bytes)) return;
  }
}

Status validate_input(const std::string& path, const Settings& settings, Output& out) {
  const std::string name = input_name(path);
  const auto label = settings.operands.size() > 1 ? std::optional(name) : std::nullopt;
  const Warn warn = [&](const std::string& cause) {
    out.flush();
    report(kProgram, name + ": " + cause);
  };
  try {
    Status status = kSuccess;
    ArrayJudge judge(settings.rules, [&](const Finding& finding) {
      if (finding.verdict.fault) status = kNotValid;
      if (settings.json) return print_json(finding, label, out);
      print_text(finding, label, settings.rules.max_alphabet, out);
    });
    Reader input(path, settings.decoding, warn);
    read_arrays(input, settings, judge, out);
    out.flush();  // opening the next input may block
    return status;
  } catch (const InputError& error) {
    warn(error.what());
  } catch (const std::length_error& error) {
    warn(error.what());
  } catch (const std::bad_alloc&) {
    warn("out of memory");
  }
  return kTrouble;
}

}  // namespace

Status run_validate(const Settings& settings, Output& out) {
  if (settings.operands.empty()) return validate_input("-", settings, out);
  Status worst = kSuccess;
  for (const std::string& path : settings.operands) {
    worst = std::max(worst, validate_input(path, settings, out));
  }
  return worst;
}

}  // namespace borderline::detail::border
