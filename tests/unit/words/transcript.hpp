// Everything that an IntegerReader tells its sink, in a form that can be compared.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/border/integer_reader.hpp"
#include "support/byte_stream.hpp"

namespace borderline::detail::testing {

struct Reading {
  bool each_line = false;
  std::optional<border::BinaryType> binary;
  std::size_t piece = std::string_view::npos;  // bytes fed at once
  std::optional<std::int64_t> refused;         // the value at which the sink drops an array
};

struct Transcript final : border::IntegerSink {
  std::vector<std::int64_t> values;
  std::vector<border::Place> places;
  std::string text;  // the digits of each value, "|" for an array's end, and any error
  std::optional<std::int64_t> refused;

  Transcript(std::string_view input, const Reading& how) : refused(how.refused) {
    const auto reader = how.binary ? border::make_binary_reader(*this, *how.binary)
                                   : border::make_text_reader(*this, how.each_line);
    try {
      while (!input.empty()) {
        // A copy of the exact size lets a sanitizer see any read past the piece.
        const std::string_view piece = input.substr(0, how.piece);
        const std::vector<char> copy(piece.begin(), piece.end());
        if (!reader->feed({copy.data(), copy.size()})) return;
        input.remove_prefix(piece.size());
      }
      reader->finish();
    } catch (const InputError& error) {
      text += error.what();
    }
  }

  bool take(std::span<const std::int64_t> batch, const border::IntegerReader& reader) override {
    for (std::size_t i = 0; i < batch.size(); ++i) {
      values.push_back(batch[i]);
      places.push_back(reader.place_of(i));
      text += reader.digits_of(i) + " ";
      if (batch[i] == refused) return false;
    }
    return true;
  }

  void end_array() override { text += "|"; }

  bool operator==(const Transcript& other) const {
    return values == other.values && places == other.places && text == other.text;
  }
};

}  // namespace borderline::detail::testing
