#include "cli/border/settings.hpp"

#include "cli/option_values.hpp"

namespace borderline::detail::border {
namespace {

// The parser has already held the name to the option's choices.
Style style_named(const std::string& name) {
  if (name == "mp") return Style::kMp;
  if (name == "next") return Style::kNext;
  if (name == "kmp") return Style::kKmp;
  if (name == "nextval") return Style::kNextval;
  return name == "z" ? Style::kZ : Style::kPi;
}

void apply(const cli::Argument& argument, Settings& settings) {
  const auto& [key, value] = argument;
  if (key == "style") settings.rules.style = style_named(value);
  if (key == "alphabet") settings.rules.max_alphabet = cli::parse_count(key, value, 1);
  if (key == "witness") settings.rules.witness = true;
  if (key == "explain") settings.rules.explain = true;
  if (key == "each-line") settings.each_line = true;
  if (key == "binary") {
    settings.binary = {.size = value.ends_with("32") ? 4U : 8U, .is_signed = value[0] == 'i'};
  }
  if (key == "file") {
    if (settings.file) throw cli::UsageError("only one --file can be the word");
    settings.file = value;
  }
  if (key == "unit") settings.unit = value == "byte" ? Unit::kByte : Unit::kCharacter;
  if (key == "raw") settings.decoding.decompress = settings.decoding.transcode = false;
  if (key == "encoding") settings.decoding.encoding = value;
  if (key == "memory-limit") settings.decoding.memory_limit = cli::parse_size(key, value);
  if (key == "json") settings.json = true;
  if (key == "grid") settings.grid = true;
  if (key == "list") settings.list = true;
}

void refuse_together(bool both, const std::string& options) {
  if (both) throw cli::UsageError(options + " cannot be used together");
}

}  // namespace

Settings resolve_settings(const cli::CommandLine& line) {
  Settings settings{.operands = line.operands};
  for (const cli::Argument& argument : line.options) apply(argument, settings);
  const bool encoded = !settings.decoding.encoding.empty();
  refuse_together(settings.grid && settings.json, "--grid and --json");
  refuse_together(settings.binary && settings.each_line, "--binary and --each-line");
  refuse_together(settings.binary && encoded, "--binary and --encoding");
  refuse_together(!settings.decoding.transcode && encoded, "--raw and --encoding");
  if (encoded) check_encoding(settings.decoding.encoding);
  // The first value of a Z table can have the bytes of a byte-order mark.
  if (settings.binary) settings.decoding.transcode = false;
  return settings;
}

}  // namespace borderline::detail::border
