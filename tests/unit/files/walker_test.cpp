// Walks over trees that are deep, wide or changing, with few descriptors to spare.
#include "input/walker.hpp"

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <vector>

namespace borderline::detail {
namespace {

namespace fs = std::filesystem;

class Walk : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_NE(::mkdtemp(root_.data()), nullptr);
    ::getrlimit(RLIMIT_NOFILE, &inherited_);
  }

  void TearDown() override {
    ::setrlimit(RLIMIT_NOFILE, &inherited_);
    fs::remove_all(root_);
  }

  void limit_descriptors(rlim_t count) {
    const rlimit limit{count, inherited_.rlim_max};
    ASSERT_EQ(::setrlimit(RLIMIT_NOFILE, &limit), 0);
  }

  // Each file holds its own path.
  std::string add_file(const std::string& name) {
    std::string path = root_ + "/" + name;
    fs::create_directories(fs::path(path).parent_path());
    std::ofstream(path) << path;
    return path;
  }

  // Holds on to all the entries, as if every one were in flight.
  std::vector<WalkEntry> walk(const std::string& operand) {
    Walker walker({&operand, 1}, options_);
    std::vector<WalkEntry> entries;
    for (WalkEntry entry; walker.next(entry);) entries.push_back(entry);
    return entries;
  }

  static std::vector<std::string> contents(const std::vector<WalkEntry>& entries) {
    std::vector<std::string> texts;
    for (const WalkEntry& entry : entries) {
      EXPECT_EQ(entry.kind, WalkEntry::Kind::kFile) << entry.path << ": " << entry.problem;
      const OpenFile file = entry.open().value();
      std::string& text = texts.emplace_back(file.status().st_size, '\0');
      StoredFile{file.descriptor()}.read(0, text.data(), text.size());
    }
    return texts;
  }

  std::string root_ = fs::temp_directory_path() / "walk-XXXXXX";
  WalkOptions options_{.directories = WalkOptions::Directories::kRecurse};
  rlimit inherited_{};
};

TEST_F(Walk, MeetsEveryFileInListedOrderAtAnyLimit) {
  std::mt19937 random(1);
  std::vector<std::string> folders{""};
  for (int i = 0; i < 300; ++i) {
    const std::size_t back = random() % std::min<std::size_t>(folders.size(), 6);
    folders.push_back(folders[folders.size() - 1 - back] + std::to_string(i) + "/");
    add_file(folders.back() + "f");
  }
  std::vector<std::string> expected;
  for (const auto& entry : fs::recursive_directory_iterator(root_)) {
    if (entry.is_regular_file()) expected.push_back(entry.path());
  }
  for (const rlim_t limit : {16, 64, 1024}) {
    limit_descriptors(limit);
    EXPECT_EQ(contents(walk(root_)), expected);
    EXPECT_EQ(descriptor_limit(), limit);
  }
}

TEST_F(Walk, ComesBackFromAChainOfLinks) {
  constexpr std::size_t kLinks = 30;
  for (std::size_t i = 0; i <= kLinks; ++i) {
    const std::string folder = std::to_string(i);
    for (const char* name : {"/a", "/m", "/z"}) add_file(folder + name);
    if (i == kLinks) break;
    fs::create_directory_symlink("../" + std::to_string(i + 1), fs::path(root_) / folder / folder);
  }
  options_.follow_links = true;
  // The walk goes back one name at a time. It must not start at "/", which qemu leads elsewhere.
  const fs::path working_directory = fs::current_path();
  fs::current_path(root_);
  limit_descriptors(16);
  EXPECT_EQ(contents(walk("0")).size(), 3 * (kLinks + 1));
  fs::current_path(working_directory);
}

TEST_F(Walk, SkipsAFileThatProvesToBeAFifoUnlessItWasNamed) {
  const std::string path = add_file("f");
  const std::vector<WalkEntry> found = walk(root_);
  fs::remove(path);
  ASSERT_EQ(::mkfifo(path.c_str(), 0600), 0);
  EXPECT_FALSE(found.at(0).open());
  EXPECT_TRUE(walk(path).at(0).open().value().is_live());
  options_.devices = WalkOptions::Devices::kSkip;
  EXPECT_TRUE(walk(path).empty());
}

TEST_F(Walk, SkipsAFileThatProvesToBeASocketButReportsOneThatIsGone) {
  const std::string path = add_file("f");
  const std::vector<WalkEntry> found = walk(root_);
  fs::remove(path);
  EXPECT_THROW(found.at(0).open(), InputError);
  ASSERT_EQ(::mknod(path.c_str(), S_IFSOCK | 0600, 0), 0);
  EXPECT_FALSE(found.at(0).open());
}

TEST_F(Walk, LeavesAMissingOperandToOpenOnlyWhereTypesDoNotMatter) {
  const std::string missing = root_ + "/missing";
  WalkEntry entry;
  ASSERT_TRUE(Walker({&missing, 1}, options_, Walker::MissingOperands::kLeaveToOpen).next(entry));
  EXPECT_EQ(entry.kind, WalkEntry::Kind::kError);
  options_ = {};
  ASSERT_TRUE(Walker({&missing, 1}, options_, Walker::MissingOperands::kLeaveToOpen).next(entry));
  EXPECT_EQ(entry.kind, WalkEntry::Kind::kFile);
  EXPECT_THROW(entry.open(), InputError);
}

}  // namespace
}  // namespace borderline::detail
