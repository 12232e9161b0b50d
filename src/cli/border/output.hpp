// Buffered standard output.
#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>

namespace borderline::detail::border {

class WriteError : public std::system_error {
 public:
  explicit WriteError(int number) : system_error(number, std::generic_category(), "write error") {}
};

// Any member may throw WriteError. What is not flushed is lost.
class Output {
 public:
  Output& operator<<(std::string_view text);

  template <std::integral Number>
  Output& operator<<(Number number) {
    static_assert(sizeof(Number) > 1, "write a character as a string");
    return write_number(static_cast<std::int64_t>(number));
  }

  template <class Values>
  Output& join(const Values& values, std::string_view separator) {
    std::string_view before;
    for (const auto& value : values) {
      *this << before << value;
      before = separator;
    }
    return *this;
  }

  // Writes `text`, which fills `columns` columns, at the right of a field of `width`.
  Output& right_aligned(std::string_view text, std::size_t columns, std::size_t width);
  Output& right_aligned(std::string_view ascii, std::size_t width) {
    return right_aligned(ascii, ascii.size(), width);
  }

  void flush();

 private:
  Output& write_number(std::int64_t number);

  std::string buffer_;
};

}  // namespace borderline::detail::border
