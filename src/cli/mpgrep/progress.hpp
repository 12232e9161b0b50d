// The progress bar of a long search.
#pragma once

#include <cstdint>
#include <optional>

#include "output/standard_output.hpp"
#include "support/terminal.hpp"

namespace borderline::detail {

class Progress {
 public:
  Progress(const StandardOutput& output, bool wanted);

  bool is_wanted() const { return wanted_; }

  // From the thread whose turn it is to write. `fraction` is how much of the input `name` is done,
  // if that is known, and `bytes` how much of all inputs.
  void update(std::string_view name, std::optional<double> fraction, std::uint64_t bytes);

  void end() { line_.reset(); }

 private:
  std::string describe();

  const StandardOutput& output_;
  bool wanted_;
  std::mutex mutex_;
  std::string name_;
  std::optional<double> fraction_;
  std::uint64_t bytes_ = 0;
  std::uint64_t bytes_shown_ = 0;
  std::optional<ProgressLine> line_;
};

}  // namespace borderline::detail
