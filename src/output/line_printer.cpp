// Lines, matches and offsets, in grep's format.
#include "output/prefix.hpp"
#include "search/line_matcher.hpp"

namespace borderline::detail {
namespace {

using Form = OutputStyle::Form;

bool holds_nul(const Text& text) {
  bool found = false;
  text.for_each_piece([&](std::string_view piece) { found |= piece.find('\0') != piece.npos; });
  return found;
}

// The bytes of a character that lie before and after `at`; none if `at` is not inside one.
std::pair<std::size_t, std::size_t> character_around(const Text& text, std::uint64_t at) {
  constexpr std::uint64_t kMax = utf8::kLongestCharacter - 1;
  const std::size_t back = std::min(at, kMax);
  const std::string near = text.slice(at - back, std::min(text.size(), at + kMax)).copy();
  const std::size_t before = utf8::unfinished_size(std::string_view(near).substr(0, back));
  const std::size_t size = utf8::first_character(std::string_view(near).substr(back - before)).size;
  if (before == 0 || size == 0) return {0, 0};
  return {before, size - before};
}

class LinePrinter final : public Printer {
 public:
  explicit LinePrinter(const PrinterKit& kit)
      : style_(kit.style),
        query_(kit.query),
        out_(kit.out),
        prefix_(kit.style, kit.out),
        matcher_(*query_.wanted, query_.block_bytes, query_.overlap) {
    if (const auto& separator = style_.group_separator) {
      separator_line_ =
          style_.palette.separator.on + *separator + style_.palette.separator.off + '\n';
    }
  }

  void start(const Subject& subject) override {
    prefix_.start(subject);
    withheld_ = false;
    const bool colored = style_.palette.selected_match || style_.palette.selected_line;
    verbatim_ = style_.form == Form::kLines && !colored && prefix_.is_empty();
  }

  void start_group() override {
    if (style_.group_separator) out_.start_group(separator_line_);
  }

  bool take_verbatim(std::string_view lines) override {
    if (!verbatim_ || (style_.withholds_nul && holds_nul(Text(lines)))) return false;
    out_.write(lines);
    return true;
  }

  void take_line(const Line& line) override {
    if (style_.withholds_nul && line.selected && holds_nul(line.text)) {
      withheld_ = true;
    } else if (style_.form == Form::kLines) {
      print_whole(line);
    } else if (line.selected != query_.invert) {
      matcher_.for_each_match(line.text, line.start.offset == 0,
                              [&](const Hit& match) { print_excerpt(line, match); });
    }
  }

  void take_occurrence(Position start, std::uint32_t /*key*/) override {
    prefix_.write_name(':');
    prefix_.write_line_number(start, ':');
    prefix_.write_offset(start);
    out_.put('\n');
  }

  void finish(const Outcome& outcome) override {
    if (in_line_) end_line();  // the rest of it could not be read
    if (query_.binary == Query::Binary::kStop && outcome.first_nul && outcome.selected > 0) {
      withheld_ = true;
      if (style_.group_separator) out_.start_group("");
    }
    pause();
  }

  void pause() override {
    if (std::exchange(withheld_, false) && style_.notes_binary) {
      out_.warn(std::string(prefix_.subject().name) + ": binary file matches");
    }
  }

 private:
  const Color& match_color(const Line& line) const {
    return line.selected ? style_.palette.selected_match : style_.palette.context_match;
  }

  void begin_line(const Line& line, std::uint64_t from, std::uint64_t to) {
    prefix_.write({line.start.offset + from, line.start.line}, line.selected ? ':' : '-',
                  to > from);
    in_line_ = true;
  }

  void end_line() {
    out_.put(query_.terminator);
    in_line_ = false;
  }

  void write(const Line& line, std::uint64_t from, std::uint64_t to) {
    line.text.slice(from, to).for_each_piece([this](std::string_view piece) { out_.write(piece); });
  }

  void write_in(const Color& color, const Line& line, std::uint64_t from, std::uint64_t to) {
    out_.write(color.on);
    write(line, from, to);
    out_.write(color.off);
  }

  void print_whole(const Line& line) {
    const Color& color = line.selected ? style_.palette.selected_line : style_.palette.context_line;
    const std::uint64_t size = line.text.size();
    begin_line(line, 0, size);
    std::uint64_t done = 0;
    if (match_color(line) && line.selected != query_.invert) {
      matcher_.for_each_match(line.text, line.start.offset == 0, [&](const Hit& match) {
        out_.write(color.on);
        write(line, std::exchange(done, match.end), match.begin);
        write_in(match_color(line), line, match.begin, match.end);
      });
    }
    if (color && done < size) {
      // After a CR, the colour's erase-to-end would wipe the line.
      const std::uint64_t end = line.text.slice(size - 1, size).copy() == "\r" ? size - 1 : size;
      if (done < end) write_in(color, line, std::exchange(done, end), end);
    }
    write(line, done, size);
    end_line();
  }

  // -o is an excerpt with nothing around the match.
  void print_excerpt(const Line& line, const Hit& match) {
    std::uint64_t from = match.begin - std::min(match.begin, style_.around);
    std::uint64_t to = match.end + std::min(line.text.size() - match.end, style_.around);
    if (style_.around > 0) {
      from = std::min(match.begin, from + character_around(line.text, from).second);
      to = std::max(match.end, to - character_around(line.text, to).first);
    }
    begin_line(line, from, to);
    write(line, from, match.begin);
    write_in(match_color(line), line, match.begin, match.end);
    write(line, match.end, to);
    end_line();
  }

  const OutputStyle& style_;
  const Query& query_;
  Transcript& out_;
  Prefix prefix_;
  LineMatcher matcher_;
  std::string separator_line_;
  bool verbatim_ = false;
  bool withheld_ = false;
  bool in_line_ = false;
};

}  // namespace

std::unique_ptr<Printer> make_line_printer(const PrinterKit& kit) {
  return std::make_unique<LinePrinter>(kit);
}

}  // namespace borderline::detail
