// Test input, made by the real tools.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <random>
#include <string>

#include "unit/decode/replay.hpp"

namespace borderline::detail::replay {

// What a shell command prints when `input` is on its standard input and in the file "$IN".
inline std::string output_of(const std::string& command, std::string_view input = {}) {
  const std::string path = testing::TempDir() + "decode_test." + std::to_string(getpid());
  std::ofstream(path, std::ios::binary) << input;
  FILE* const pipe = popen(("IN='" + path + "'; { " + command + "; } <\"$IN\"").c_str(), "r");
  std::string output;
  for (char some[4096]; !std::feof(pipe) && !std::ferror(pipe);) {
    output.append(some, std::fread(some, 1, sizeof some, pipe));
  }
  EXPECT_EQ(pclose(pipe), 0) << command;
  std::remove(path.c_str());
  return output;
}

inline std::string log_text(std::size_t size, unsigned seed = 1) {
  static constexpr const char* kEvents[] = {
      "INFO accepted connection from port ",
      "WARN slow reply after milliseconds: ", "ERROR disk full on volume "};
  std::minstd_rand random(seed);
  std::string text;
  while (text.size() < size) {
    text += kEvents[random() % std::size(kEvents)];
    text += std::to_string(random() % 1000) + '\n';
  }
  text.resize(size);
  return text;
}

inline std::string noise(std::size_t size) {
  std::minstd_rand random(1);
  std::string bytes(size, '\0');
  for (char& byte : bytes) byte = static_cast<char>(random() >> 8);
  return bytes;
}

// Compares without printing megabytes.
inline testing::AssertionResult gives(const Outcome& outcome, const Outcome& expected) {
  if (outcome == expected) return testing::AssertionSuccess();
  const auto difference = std::mismatch(outcome.text.begin(), outcome.text.end(),
                                        expected.text.begin(), expected.text.end());
  return testing::AssertionFailure()
         << outcome.text.size() << " bytes of text for " << expected.text.size() << ", alike up to "
         << difference.first - outcome.text.begin() << "; error '" << outcome.error << "' for '"
         << expected.error << "'; warnings '" << outcome.warnings << "' for '" << expected.warnings
         << "'";
}

inline testing::AssertionResult contains(const std::string& message, const std::string& part) {
  if (message.find(part) != std::string::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no '" << part << "' in '" << message << "'";
}

}  // namespace borderline::detail::replay
