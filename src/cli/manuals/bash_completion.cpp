#include "cli/manuals/listing.hpp"
#include "cli/manuals/manuals.hpp"
#include "cli/manuals/quoting.hpp"

namespace borderline::detail::cli {
namespace {

// Bash makes a word of the = in --name=value. This leaves "--name=" in `before`.
constexpr std::string_view kStart = R"(
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
  local offers=() offer files='' options_ended=''
  if [[ $word == = ]]; then
    word='' before+='='
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}=
  fi
  for offer in "${COMP_WORDS[@]:0:COMP_CWORD}"; do
    if [[ $offer == -- ]]; then options_ended=yes before=''; fi
  done
)";

constexpr std::string_view kEnd = R"(  COMPREPLY=()
  for offer in "${offers[@]}"; do
    if [[ $offer == "$word"* ]]; then COMPREPLY+=("$offer"); fi
  done
  if [[ $files ]]; then compopt -o default; fi
}
)";

std::string bash_offer(const auto& words) {
  std::string list;
  for (const auto& word : words) list += (list.empty() ? "" : " ") + sh_word(word);
  return "offers=(" + list + ")";
}

std::string value_case(const Option& option) {
  std::string patterns;
  const auto add = [&](const std::string& word) {
    patterns += (patterns.empty() ? "" : " | ") + sh_word(word);
  };
  for (const std::string& spelling : spellings_of(option)) {
    if (!option.value_is_optional) add(spelling);
    if (is_long(spelling)) add(spelling + "=");
  }
  return "      " + patterns + ") " +
         (names_files(option.value) ? "files=yes" : bash_offer(option.binding.choices)) + " ;;\n";
}

std::string bash_body(const Command& command) {
  std::string script = "    case $before in\n";
  std::vector<std::string> options;
  for (const Option& option : listed_options(command.groups)) {
    if (!option.value.empty()) script += value_case(option);
    for (const std::string& spelling : spellings_of(option)) options.push_back(spelling);
  }
  std::vector<std::string_view> subcommands;
  for (const Command* subcommand : command.subcommands) subcommands.push_back(subcommand->name);
  script += "      *)\n        if [[ $word == -* && ! $options_ended ]]; then\n";
  script += "          " + bash_offer(options) + "\n        else\n";
  script += "          " + (names_files(command.operands) ? "files=yes" : bash_offer(subcommands));
  return script + "\n        fi ;;\n    esac\n";
}

}  // namespace

std::string bash_completion(const Command& program) {
  const std::string name(program.name);
  std::string script = ("_" + name + "() {").append(kStart);
  if (program.subcommands.empty()) {
    script += bash_body(program);
  } else {
    script += "  if ((COMP_CWORD == 1)); then\n" + bash_body(program);
    for (const Command* subcommand : program.subcommands) {
      script += "  elif [[ ${COMP_WORDS[1]} == " + sh_word(subcommand->name) + " ]]; then\n" +
                bash_body(*subcommand);
    }
    script += "  fi\n";
  }
  return script.append(kEnd) + "complete -F _" + name + " " + name + "\n";
}

}  // namespace borderline::detail::cli
