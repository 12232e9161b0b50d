// Decodes standard input, which may be compressed, and prints its lines that hold PATTERN.
#include <boost/iostreams/device/file_descriptor.hpp>
#include <boost/iostreams/filtering_stream.hpp>
#include <borderline/decoding_filter.hpp>
#include <borderline/line_filter.hpp>
#include <iostream>
#include <string>

namespace io = boost::iostreams;

int main(int argc, char** argv) try {
  if (argc != 2) {
    std::cerr << "usage: boost_filter PATTERN\n";
    return 2;
  }
  const auto warn = [](const std::string& warning) { std::cerr << warning << '\n'; };

  io::filtering_istream in;  // bytes flow from the last that is pushed to the first
  in.push(borderline::LineFilter(argv[1]));
  in.push(borderline::DecodingFilter({}, warn));
  in.push(io::file_descriptor_source(0, io::never_close_handle), 1 << 16);
  in.exceptions(std::ios::badbit);  // or damaged input would look like its end

  for (std::string line; std::getline(in, line);) std::cout << line << '\n';
  return std::cout.flush() ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
