#include "cli/manuals/listing.hpp"
#include "cli/manuals/manuals.hpp"
#include "cli/manuals/quoting.hpp"

namespace borderline::detail::cli {
namespace {

// What may stand for the value. _arguments evaluates a list in parentheses as shell words.
std::string action(const Option& option) {
  if (names_files(option.value)) return "_files";
  std::string list;
  for (const std::string_view choice : option.binding.choices) {
    list += (list.empty() ? "" : " ") + sh_word(choice);
  }
  return list.empty() ? " " : "(" + backslashed(list, ":") + ")";
}

// In the language of _arguments. The star lets an option be repeated, as the parser does.
std::string specification(const Option& option, const std::string& spelling) {
  const std::string help = "[" + backslashed(option.help, "\\[]") + "]";
  if (option.value.empty()) return "*" + spelling + help;
  const std::string value = backslashed(option.value, "\\:") + ":" + action(option);
  if (option.value_is_optional) {
    return "*" + spelling + (is_long(spelling) ? "=-" : "-") + help + "::" + value;
  }
  return "*" + spelling + (is_long(spelling) ? "=" : "+") + help + ":" + value;
}

std::string arguments_call(const Command& command, const std::string& operands) {
  std::string script = "  _arguments -s -S";
  for (const Option& option : listed_options(command.groups)) {
    for (const std::string& spelling : spellings_of(option)) {
      script += " \\\n    " + sh_word(specification(option, spelling));
    }
  }
  return script + " \\\n    " + sh_word(operands) + "\n";
}

std::string zsh_body(const Command& command) {
  return arguments_call(command, "*:" + backslashed(command.operands, "\\:") + ":" +
                                     (names_files(command.operands) ? "_files" : " "));
}

}  // namespace

std::string zsh_completion(const Command& program) {
  std::string script = "#compdef " + std::string(program.name) + "\n";
  if (program.subcommands.empty()) return script + zsh_body(program);
  script += "if ((CURRENT == 2)); then\n  local -a subcommands=(\n";
  for (const Command* subcommand : program.subcommands) {
    const std::string entry = std::string(subcommand->name).append(":").append(subcommand->summary);
    script += "    " + sh_word(backslashed(entry, "\\")) + "\n";
  }
  script += "  )\n" + arguments_call(program, "1:command:{_describe command subcommands}");
  for (const Command* subcommand : program.subcommands) {
    script += "elif [[ $words[2] == " + sh_word(subcommand->name) + " ]]; then\n" +
              "  shift words\n  ((CURRENT--))\n" + zsh_body(*subcommand);
  }
  return script + "fi\n";
}

}  // namespace borderline::detail::cli
