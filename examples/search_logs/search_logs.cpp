// Prints the lines that hold PATTERN as file:number:line. The files may be compressed.
#include <borderline/search.hpp>
#include <iostream>
#include <string>
#include <vector>

int main(int argc, char** argv) try {
  if (argc < 3) {
    std::cerr << "usage: search_logs PATTERN FILE...\n";
    return 2;
  }
  bool failed = false;
  borderline::SearchOptions options;
  options.on_problem = [&](const borderline::SearchProblem& problem) {
    std::cerr << problem.input << ": " << problem.cause << '\n';
    failed |= problem.is_error;
  };

  borderline::Searcher searcher(argv[1], options);
  const std::vector<std::string> files(argv + 2, argv + argc);
  const auto result = searcher.search(files, [](const borderline::FoundRecord& line) {
    std::cout << line.input << ':' << line.line_number << ':' << line.text << '\n';
    return std::cout.good();  // false stops the search
  });
  if (failed || !std::cout.flush()) return 2;
  return result.selected > 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
