#include <algorithm>
#include <cctype>

#include "cli/manuals/listing.hpp"
#include "cli/manuals/manuals.hpp"

namespace borderline::detail::cli {
namespace {

// Roff would obey some of these characters, and typeset the others as what no shell accepts.
std::string roff(std::string_view line) {
  std::string text = line.starts_with('.') ? "\\&" : "";
  for (const char letter : line) {
    switch (letter) {
      case '\\': text += "\\e"; break;
      case '-': text += "\\-"; break;
      case '\'': text += "\\(aq"; break;
      case '"': text += "\\(dq"; break;
      case '`': text += "\\(ga"; break;
      case '^': text += "\\(ha"; break;
      case '~': text += "\\(ti"; break;
      default: text += letter;
    }
  }
  return text;
}

std::string bold(std::string_view text) { return "\\fB" + roff(text) + "\\fR"; }
std::string italic(std::string_view text) { return "\\fI" + roff(text) + "\\fR"; }

std::string heading(std::string_view macro, std::string_view title) {
  return std::string(macro) + " \"" + roff(title) + "\"\n";
}

// An empty line parts paragraphs, and an indented one keeps its layout.
std::string paragraphs(std::string_view text) {
  std::string page;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.empty()) {
      page += ".PP\n";
    } else {
      page += line.starts_with(' ') ? ".nf\n" + roff(line) + "\n.fi\n" : roff(line) + "\n";
    }
  }
  return page;
}

std::string description(const Command& command) {
  return paragraphs(command.summary) + (command.notes.empty() ? "" : ".PP\n") +
         paragraphs(command.notes);
}

std::string usage(const std::string& invocation, const Command& command) {
  return bold(invocation) + " [" + italic("OPTION") + "...] " + italic(command.operands) + "\n";
}

std::string term(const Option& option) {
  std::string text;
  for (const std::string& spelling : spellings_of(option)) {
    text += (text.empty() ? "" : ", ") + bold(spelling);
  }
  if (option.value.empty()) return text;
  if (option.value_is_optional) return text + "[=" + italic(option.value) + "]";
  return text + (option.name.empty() ? " " : "=") + italic(option.value);
}

std::string entries(std::span<const OptionGroup> groups) {
  std::string page;
  for (const Option& option : listed_options(groups)) {
    page += ".TP\n" + term(option) + "\n" + paragraphs(option.help);
  }
  return page;
}

// The options that a subcommand does not share with its program.
std::string own_entries(const Command& subcommand, const Command& program) {
  std::string page;
  for (const OptionGroup& group : subcommand.groups) {
    const auto same = [&](const OptionGroup& other) {
      return other.options.data() == group.options.data();
    };
    if (std::ranges::none_of(program.groups, same)) page += entries({&group, 1});
  }
  return page;
}

std::string examples(const Command& command) {
  std::string page;
  for (const Example& example : command.examples) {
    page += ".TP\n" + bold(example.command) + "\n" + paragraphs(example.meaning);
  }
  return page;
}

}  // namespace

std::string man_page(const Command& program, std::string_view appendix) {
  const std::string name(program.name);
  const auto invocation = [&](const Command* subcommand) {
    return name + " " + std::string(subcommand->name);
  };
  std::string title = name;
  for (char& letter : title) letter = static_cast<char>(std::toupper(letter));

  std::string page = ".TH " + roff(title) + " 1 \"\" \"Borderline " BORDERLINE_VERSION "\"";
  page += " \"User Commands\"\n.nh\n.ad l\n";  // a hyphenated option could not be copied
  page += ".SH NAME\n" + roff(name) + " \\- " + paragraphs(program.summary);
  page += ".SH SYNOPSIS\n";
  if (program.subcommands.empty()) page += usage(name, program);
  for (const Command* subcommand : program.subcommands) {
    page += usage(invocation(subcommand), *subcommand) + ".br\n";
  }
  page += ".SH DESCRIPTION\n" + description(program) + ".SH OPTIONS\n";
  for (const OptionGroup& group : program.groups) {
    page += heading(".SS", group.title) + entries({&group, 1});
  }
  if (!program.subcommands.empty()) page += ".SH COMMANDS\n";
  for (const Command* subcommand : program.subcommands) {
    page += heading(".SS", invocation(subcommand)) + description(*subcommand) +
            own_entries(*subcommand, program);
  }
  page += ".SH EXAMPLES\n" + examples(program);
  return page.append(appendix);
}

}  // namespace borderline::detail::cli
