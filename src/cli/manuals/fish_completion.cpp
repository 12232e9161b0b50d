#include "cli/manuals/listing.hpp"
#include "cli/manuals/manuals.hpp"
#include "cli/manuals/quoting.hpp"

namespace borderline::detail::cli {
namespace {

// Fish evaluates this list when it completes, so its words are quoted twice.
std::string fish_offer(std::span<const std::string_view> words) {
  std::string list;
  for (const std::string_view word : words) list += (list.empty() ? "" : " ") + fish_word(word);
  return list.empty() ? "" : " -a " + fish_word(list);
}

std::string option_rule(const Option& option) {
  std::string rule;
  for (const std::string& spelling : spellings_of(option)) {
    rule += is_long(spelling) ? " -l " + fish_word(spelling.substr(2))
                              : " -s " + fish_word(spelling.substr(1));
  }
  if (!option.value.empty()) {
    if (!option.value_is_optional) rule += " -r";
    rule += names_files(option.value) ? " -F" : " -f" + fish_offer(option.binding.choices);
  }
  return rule + " -d " + fish_word(option.help);
}

// `start` begins each line, and says where the command's rules apply.
std::string command_rules(const Command& command, const std::string& start) {
  std::string script = names_files(command.operands) ? "" : start + " -f\n";
  for (const Command* subcommand : command.subcommands) {
    script +=
        start + fish_offer({&subcommand->name, 1}) + " -d " + fish_word(subcommand->summary) + "\n";
  }
  for (const Option& option : listed_options(command.groups)) {
    script += start + option_rule(option) + "\n";
  }
  return script;
}

}  // namespace

std::string fish_completion(const Command& program) {
  const std::string start = "complete -c " + std::string(program.name);
  if (program.subcommands.empty()) return command_rules(program, start);
  std::string script = command_rules(program, start + " -n 'test (count (commandline -opc)) = 1'");
  for (const Command* subcommand : program.subcommands) {
    const std::string named =
        "contains -- " + fish_word(subcommand->name) + " (commandline -opc)[2]";
    script += command_rules(*subcommand, start + " -n " + fish_word(named));
  }
  return script;
}

}  // namespace borderline::detail::cli
