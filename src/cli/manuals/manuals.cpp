#include "cli/manuals/manuals.hpp"

#include <fstream>

namespace borderline::detail::cli {

void write_manuals(const Command& program, std::string_view appendix, const std::string& folder) {
  const auto write = [&](const std::string& name, const std::string& text) {
    const std::string path = folder + "/" + name;
    std::ofstream file(path);
    if (!(file << text << std::flush)) throw std::runtime_error("cannot write " + path);
  };
  const std::string name(program.name);
  write(name + ".1", man_page(program, appendix));
  write(name + ".bash", bash_completion(program));
  write("_" + name, zsh_completion(program));
  write(name + ".fish", fish_completion(program));
}

}  // namespace borderline::detail::cli
