// What is printed of the selected records, and how it looks.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "output/palette.hpp"
#include "time/instant.hpp"

namespace borderline::detail {

// The terminal on which bars are drawn.
struct Screen {
  std::size_t columns = 80;
  std::size_t rows = 24;
  bool shows_utf8 = false;
};

struct OutputStyle {
  enum class Form {
    kLines,  // in a search of bytes, the offsets
    kExcerpts,
    kJson,
    kCount,
    kCountMatches,
    kCountByPattern,
    kTally,
    kHistogram,
    kFilesWithMatch,
    kFilesWithoutMatch,
    kNothing,
  };

  Form form = Form::kLines;
  bool shows_patterns = false;
  bool gives_spans = false;    // to a library user's sink
  bool prints_summary = true;  // otherwise the caller reads the totals
  bool line_numbers = false;
  bool byte_offsets = false;
  bool initial_tab = false;
  bool null_after_name = false;
  bool withholds_nul = true;  // a selected line that holds a NUL is not printed
  bool notes_binary = true;   // and a message says so
  std::uint64_t around = 0;
  std::optional<std::string> group_separator;
  std::optional<Duration> histogram_step;  // whole seconds; none for one that fills the screen
  std::optional<Screen> screen;            // none for no bars
  Palette palette;

  bool prints_text() const { return form <= Form::kJson; }
  bool needs_only_one_line() const { return form >= Form::kFilesWithMatch; }
  // Whether the form can be made from the number of selected records alone.
  bool needs_only_count() const { return form == Form::kCount || needs_only_one_line(); }
};

struct InputInfo {
  std::string name;
  bool shows_name = false;
  bool unnamed = false;               // standard input without --label
  bool found_by_walking = false;      // rather than named by the user
  std::optional<std::uint64_t> size;  // of a plain file
};

}  // namespace borderline::detail
