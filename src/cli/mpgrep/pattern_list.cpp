#include "cli/mpgrep/pattern_list.hpp"

#include <algorithm>
#include <charconv>

#include "cli/mpgrep/list_warnings.hpp"
#include "input/reader.hpp"
#include "support/utf8.hpp"

namespace borderline::detail {
namespace {

using Kind = PatternArgument::Kind;

// Every newline separates two lines, so there is at least one.
void split_lines(std::string_view text, std::vector<std::string_view>& lines) {
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines.push_back(text.substr(0, end));
  }
}

std::string name_of_file(const std::string& path) {
  return path == "-" ? "(standard input)" : path;
}

std::string read_file(const std::string& path, const DecodeOptions& options, const Warn& warn) {
  const std::string name = name_of_file(path);
  try {
    Reader reader(path, options, [&](const std::string& remark) { warn(name + ": " + remark); });
    return reader.rest(kMaxPatternBytes);
  } catch (const InputError& error) {
    throw std::runtime_error(name + ": " + error.what());
  }
}

std::string parse_hex(const std::string& text) {
  const auto refusal = [&] {
    return cli::UsageError("invalid argument '" + text +
                           "' for '--hex': expected pairs of hex digits, such as '7f 45 4c 46'");
  };
  std::string bytes;
  constexpr std::string_view kSpace = " \t\r\n";
  for (std::size_t at = text.find_first_not_of(kSpace); at < text.size();
       at = text.find_first_not_of(kSpace, at + 2)) {
    if (text[at] == '0' && (text[at + 1] == 'x' || text[at + 1] == 'X')) at += 2;
    if (at + 2 > text.size()) throw refusal();
    unsigned char byte = 0;
    if (std::from_chars(&text[at], &text[at + 2], byte, 16).ptr != &text[at + 2]) throw refusal();
    bytes += static_cast<char>(byte);
  }
  if (bytes.empty()) throw refusal();
  return bytes;
}

}  // namespace

std::vector<std::string_view> read_list(const std::string& path, const Settings& settings,
                                        const Warn& warn, std::string& storage) {
  // --encoding describes the logs. A list, like a typed pattern, is in the terminal's encoding.
  const bool raw = !settings.run.decode.decompress;
  storage = read_file(
      path,
      {.decompress = !raw, .transcode = !raw, .memory_limit = settings.run.decode.memory_limit},
      warn);
  std::string_view text = storage;
  if (!raw && text.starts_with(utf8::kByteOrderMark)) {
    text.remove_prefix(utf8::kByteOrderMark.size());
  }
  std::vector<std::string_view> lines;
  split_lines(text, lines);
  if (lines.back().empty()) lines.pop_back();
  for (std::string_view& line : lines) {
    if (!raw && line.ends_with('\r')) line.remove_suffix(1);
  }
  return lines;
}

PatternList::PatternList(const std::vector<PatternArgument>& arguments, const Settings& settings,
                         const Warn& warn, bool expressions) {
  const bool bytes = !settings.rules.terminator;
  for (const auto& [kind, value] : arguments) {
    if (kind == Kind::kText) {
      if (bytes) {
        patterns_.emplace_back(value);
      } else {
        split_lines(value, patterns_);
      }
    } else if (kind == Kind::kListFile) {
      const auto lines = read_list(value, settings, warn, storage_.emplace_back());
      if (settings.checks_lists) {
        for (const std::string& note : list_warnings(lines, settings.rules, expressions)) {
          warn(name_of_file(value) + ": " + note);
        }
      }
      patterns_.insert(patterns_.end(), lines.begin(), lines.end());
    } else {
      aliases_.emplace_back(patterns_.size(), value);
      patterns_.emplace_back(storage_.emplace_back(
          kind == Kind::kHex ? parse_hex(value)
                             : read_file(value, {.decompress = false, .transcode = false}, warn)));
      if (patterns_.back().empty()) throw std::runtime_error(value + ": the needle is empty");
    }
  }
  // A download that failed leaves such a list. With -v, it is a usual way to filter nothing out.
  if (patterns_.empty() && !arguments.empty() && settings.checks_lists && !settings.query.invert) {
    warn(name_of_file(arguments.back().value) + ": the list is empty, so nothing can match");
  }
  if (bytes && std::ranges::any_of(patterns_, &std::string_view::empty)) {
    throw cli::UsageError("an empty pattern cannot go with --bytes: it occurs at every offset");
  }
}

std::vector<std::string_view> PatternList::labels() const {
  std::vector<std::string_view> labels = patterns_;
  for (const auto& [index, alias] : aliases_) labels[index] = alias;
  return labels;
}

}  // namespace borderline::detail
