// Boost.Program_options drives the parse. A style parser steps in where its conventions differ
// from getopt_long's: values that are empty or start with a dash, optional values, -12, and
// abbreviations.
#include "cli/option_parser.hpp"

#include <algorithm>
#include <boost/program_options/cmdline.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <cstdlib>
#include <numeric>

#include "cli/option_values.hpp"

namespace borderline::detail::cli {
namespace {

namespace po = boost::program_options;
using Words = std::vector<std::string>;

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replace = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

class GnuStyle {
 public:
  explicit GnuStyle(const Command& command) {
    for (const OptionGroup& group : command.groups) {
      for (const Option& option : group.options) options_.push_back(&option);
    }
  }

  po::options_description describe() const {
    po::options_description description;
    for (const Option* option : options_) {
      const std::string key(option->key());
      if (option->value.empty()) {
        description.add_options()(key.c_str(), "");
      } else {
        description.add_options()(key.c_str(), po::value<std::string>(), "");
      }
    }
    return description;
  }

  // Takes the options in the first word off `words`, with their values.
  std::vector<po::option> take(Words& words) const {
    const std::string word = words.front();
    if (word.size() < 2 || word[0] != '-') {
      if (!stops_at_operand_) return {};
      words.insert(words.begin(), "--");
      return {};
    }
    if (word == "--") return {};
    words.erase(words.begin());
    if (word[1] == '-') return {take_long(word.substr(2), words)};
    return take_cluster(word.substr(1), words);
  }

 private:
  static po::option flag(const Option& option) { return {std::string(option.key()), {}}; }

  static po::option with_value(const Option& option, const std::string& value) {
    return {std::string(option.key()), {complete_choice(option, value)}};
  }

  static std::string take_value(const std::string& spelling, Words& words) {
    if (words.empty()) throw UsageError("option '" + spelling + "' requires an argument");
    std::string value = std::move(words.front());
    words.erase(words.begin());
    return value;
  }

  po::option take_long(const std::string& word, Words& words) const {
    const std::size_t equals = word.find('=');
    const Option& option = find_long(word.substr(0, equals));
    const std::string spelling = "--" + std::string(option.name);
    if (equals != std::string::npos) {
      if (option.value.empty()) {
        throw UsageError("option '" + spelling + "' doesn't allow an argument");
      }
      return with_value(option, word.substr(equals + 1));
    }
    if (option.value.empty()) return flag(option);
    if (!option.implicit.empty()) return with_value(option, std::string(option.implicit));
    return with_value(option, take_value(spelling, words));
  }

  std::vector<po::option> take_cluster(const std::string& letters, Words& words) const {
    std::vector<po::option> found;
    for (std::size_t at = 0; at < letters.size();) {
      const Option& option = find_letter(letters[at]);
      if (option.letter != letters[at]) {
        const std::size_t end = std::min(letters.find_first_not_of(kDigits, at), letters.size());
        found.push_back(with_value(option, letters.substr(at, end - at)));
        at = end;
      } else if (option.value.empty()) {
        found.push_back(flag(option));
        ++at;
      } else {
        const std::string attached = letters.substr(at + 1);
        found.push_back(with_value(
            option, attached.empty() ? take_value({'-', option.letter}, words) : attached));
        break;
      }
    }
    return found;
  }

  const Option& find_letter(char letter) const {
    const bool digit = kDigits.find(letter) != std::string_view::npos;
    for (const Option* option : options_) {
      if (option->letter == letter || (digit && option->takes_digits)) return *option;
    }
    throw UsageError(std::string("invalid option -- '") + letter + "'");
  }

  const Option& find_long(const std::string& name) const {
    std::vector<const Option*> fits;
    for (const Option* option : options_) {
      if (name.empty()) break;
      if (option->name == name || option->alias == name) return *option;
      if (option->name.starts_with(name) || option->alias.starts_with(name)) fits.push_back(option);
    }
    const auto yields = [](const Option* option) { return option->yields; };
    if (!std::ranges::all_of(fits, yields)) std::erase_if(fits, yields);
    if (fits.empty()) throw UsageError("unrecognized option '--" + name + "'" + suggestion(name));
    if (fits.size() == 1) return *fits.front();
    std::string message = "option '--" + name + "' is ambiguous; possibilities:";
    for (const Option* option : fits) message.append(" '--").append(option->name).append("'");
    throw UsageError(message);
  }

  std::string suggestion(std::string_view name) const {
    // Two slips cover swapped letters; a long name may hold one more.
    std::size_t best = std::min(name.size(), 3 + name.size() / 10);
    std::string_view nearest;
    for (const Option* option : options_) {
      const std::size_t distance = edit_distance(name, option->name);
      if (distance < best) std::tie(best, nearest) = std::pair(distance, option->name);
    }
    return nearest.empty() ? "" : "; did you mean '--" + std::string(nearest) + "'?";
  }

  static constexpr std::string_view kDigits = "0123456789";

  std::vector<const Option*> options_;
  bool stops_at_operand_ = std::getenv("POSIXLY_CORRECT") != nullptr;
};

}  // namespace

CommandLine parse_command_line(const Command& command, const Words& words) {
  const GnuStyle style(command);
  const po::options_description description = style.describe();
  CommandLine line;
  try {
    const po::parsed_options parsed =
        po::command_line_parser(words)
            .options(description)
            .style(po::command_line_style::unix_style & ~po::command_line_style::allow_guessing)
            .extra_style_parser([&style](Words& rest) { return style.take(rest); })
            .run();
    for (const po::option& option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      if (option.string_key.empty()) {
        line.operands.push_back(value);
      } else {
        line.options.push_back({option.string_key, value});
      }
    }
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
  return line;
}

}  // namespace borderline::detail::cli
