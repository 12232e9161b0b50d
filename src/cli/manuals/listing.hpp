// What the manual page and the completions read out of an option table.
#pragma once

#include <string>
#include <vector>

#include "cli/option_table.hpp"

namespace borderline::detail::cli {

inline std::vector<Option> listed_options(std::span<const OptionGroup> groups) {
  std::vector<Option> listed;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (!option.help.empty()) listed.push_back(option);
    }
  }
  return listed;
}

// With their dashes: "-q", "--quiet", "--silent".
inline std::vector<std::string> spellings_of(const Option& option) {
  std::vector<std::string> spellings;
  if (option.letter != '\0') spellings.push_back({'-', option.letter});
  for (const std::string_view name : {option.name, option.alias}) {
    if (!name.empty()) spellings.push_back("--" + std::string(name));
  }
  return spellings;
}

inline bool is_long(std::string_view spelling) { return spelling.starts_with("--"); }

// Whether a value's placeholder, or a command's operands, stand for paths.
inline bool names_files(std::string_view placeholder) {
  return placeholder.find("FILE") != std::string_view::npos ||
         placeholder.find("DIR") != std::string_view::npos;
}

}  // namespace borderline::detail::cli
