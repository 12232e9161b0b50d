// The name, line number and offset that stand before a line or a count.
#pragma once

#include "output/formatter.hpp"

namespace borderline::detail {

class Prefix {
 public:
  Prefix(const OutputStyle& style, OutputBuffer& out) : style_(style), out_(out) {}

  void start(const InputInfo& input) {
    input_ = &input;
    // As in grep, -T pads numbers to the width of the largest that the input could yield.
    const std::uint64_t largest = input.size ? *input.size + style_.line_numbers : INT64_MAX;
    width_ = style_.initial_tab ? std::to_string(largest).size() : 0;
  }

  const InputInfo& input() const { return *input_; }

  bool is_empty() const {
    return !input_->shows_name && !style_.line_numbers && !style_.byte_offsets;
  }

  void write(Position start, char separator, bool text_follows) {
    if (is_empty()) return;
    write_name(separator);
    write_line_number(start, separator);
    if (style_.byte_offsets) {
      write_offset(start);
      write_separator(separator);
    }
    if (style_.initial_tab && text_follows) out_.put('\t');
  }

  void write_name(char separator) {
    if (!input_->shows_name) return;
    write_in(style_.palette.name, input_->name);
    if (style_.null_after_name) return out_.put('\0');
    write_separator(separator);
  }

  void write_line_number(Position start, char separator) {
    if (!style_.line_numbers) return;
    write_number_in(style_.palette.line_number, start.line + 1);
    write_separator(separator);
  }

  void write_offset(Position start) { write_number_in(style_.palette.offset, start.offset); }

  void write_in(const Color& color, std::string_view text) {
    if (!color) return out_.write(text);
    out_.write(color.on);
    out_.write(text);
    out_.write(color.off);
  }

 private:
  void write_separator(char separator) { write_in(style_.palette.separator, {&separator, 1}); }

  void write_number_in(const Color& color, std::uint64_t number) {
    if (!color) return out_.write_number(number, width_);
    out_.write(color.on);
    out_.write_number(number, width_);
    out_.write(color.off);
  }

  const OutputStyle& style_;
  OutputBuffer& out_;
  const InputInfo* input_ = nullptr;
  std::size_t width_ = 0;
};

}  // namespace borderline::detail
