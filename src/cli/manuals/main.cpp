// Run by the build: make_manuals APPENDIX_FOLDER OUTPUT_FOLDER
#include <cstdio>
#include <fstream>

#include "cli/border/options.hpp"
#include "cli/manuals/manuals.hpp"
#include "cli/mpgrep/options.hpp"

namespace {

std::string read_text(const std::string& path) {
  std::ifstream file(path);
  std::string text;
  if (!std::getline(file, text, '\0')) throw std::runtime_error("cannot read " + path);
  return text;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace borderline::detail;
  try {
    if (argc != 3) throw std::invalid_argument("give the appendix folder and the output folder");
    for (const cli::Command* program : {&mpgrep_command(), &border_command()}) {
      const std::string appendix = argv[1] + ("/" + std::string(program->name)) + "_appendix.roff";
      cli::write_manuals(*program, read_text(appendix), argv[2]);
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "make_manuals: %s\n", error.what());
    return 1;
  }
}
