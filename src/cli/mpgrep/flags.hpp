// The options of a parsed command line, looked up by name. Of repeats, the last wins.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <optional>

#include "cli/option_parser.hpp"
#include "cli/option_values.hpp"

namespace borderline::detail {

class Flags {
 public:
  using Keys = std::initializer_list<std::string_view>;

  explicit Flags(const cli::CommandLine& line) : options_(line.options) {}

  const std::vector<cli::Argument>& all() const { return options_; }

  // The last option given of these; null if there is none.
  const cli::Argument* last_of(Keys keys) const {
    const cli::Argument* last = nullptr;
    for (const cli::Argument& option : options_) {
      if (std::ranges::find(keys, option.key) != keys.end()) last = &option;
    }
    return last;
  }

  // Its key, or an empty one.
  std::string_view winner(Keys keys) const {
    const cli::Argument* last = last_of(keys);
    return last == nullptr ? std::string_view() : last->key;
  }

  bool has(std::string_view key) const { return last_of({key}) != nullptr; }

  std::optional<std::string> value(std::string_view key) const {
    const cli::Argument* last = last_of({key});
    return last == nullptr ? std::nullopt : std::optional(last->value);
  }

  // Checks every value given, not only the last.
  std::optional<std::uint64_t> count(std::string_view key, std::uint64_t least = 0,
                                     std::uint64_t most = UINT64_MAX) const {
    std::optional<std::uint64_t> last;
    for (const cli::Argument& option : options_) {
      if (option.key == key) last = cli::parse_count(key, option.value, least, most);
    }
    return last;
  }

 private:
  const std::vector<cli::Argument>& options_;
};

}  // namespace borderline::detail
