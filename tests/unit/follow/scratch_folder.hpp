// A test that runs in a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

namespace borderline::detail {

class InScratchFolder : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(::mkdtemp(folder_.data()), nullptr);
    std::filesystem::current_path(folder_);
  }

  void TearDown() override {
    std::filesystem::current_path(before_);
    std::filesystem::remove_all(folder_);
  }

  static void write(const std::string& name, const std::string& text) {
    std::ofstream(name) << text;
  }
  static void append(const std::string& name, const std::string& text) {
    std::ofstream(name, std::ios::app) << text;
  }

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
  std::string folder_ = testing::TempDir() + "follow-XXXXXX";
};

}  // namespace borderline::detail
