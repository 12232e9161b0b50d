#include "search/byte_range.hpp"

#include <algorithm>
#include <vector>

namespace borderline::detail {
namespace {

// Calls `visit` with each piece and its offset, until it returns false.
template <class Visit>
void read_pieces(const StoredFile& file, ByteRange range, std::size_t step, const Visit& visit) {
  Buffer buffer;
  for (std::uint64_t at = range.begin; at < range.end; at += step) {
    const std::size_t size = std::min<std::uint64_t>(step, range.end - at);
    if (file.read(at, buffer.reserve(step), size) < size) throw FileShrank();
    if (!visit(std::string_view(buffer.data(), size), at)) return;
  }
}

// The first line start from `offset` on, or `limit` if there is none before that.
std::uint64_t next_line_start(const StoredFile& file, std::uint64_t offset, std::uint64_t limit,
                              const Query& query) {
  if (offset == 0) return 0;
  read_pieces(file, {offset - 1, limit}, query.block_bytes,
              [&](std::string_view piece, std::uint64_t at) {
                const std::size_t found = piece.find(query.terminator);
                if (found != std::string_view::npos) limit = at + found + 1;
                return found == std::string_view::npos;
              });
  return limit;
}

// Which of two overlapping occurrences is reported depends on those before them. So the search
// starts at the last place, up to `offset`, that no occurrence straddles.
std::uint64_t last_clear_place(const StoredFile& file, std::uint64_t offset, std::uint64_t size,
                               const Query& query) {
  const std::unique_ptr<Scanner> scanner = query.wanted->automaton().scanner();
  const std::size_t reach = query.wanted->automaton().max_match_length() + utf8::kLongestCharacter;
  while (offset > 0) {
    const std::uint64_t first =
        offset - std::min<std::uint64_t>(offset, 2 * reach + query.block_bytes);
    std::vector<ByteRange> chains;  // of overlapping occurrences that begin before the offset
    scanner->start(first);
    read_pieces(file, {first, std::min(size, offset + reach)}, query.block_bytes,
                [&](std::string_view piece, std::uint64_t /*at*/) {
                  scanner->feed(piece, More::kFollows);
                  for (Hit hit; scanner->next(hit);) {
                    if (hit.begin >= offset) continue;
                    for (; !chains.empty() && hit.begin < chains.back().end; chains.pop_back()) {
                      hit.begin = std::min(hit.begin, chains.back().begin);
                    }
                    chains.push_back({hit.begin, hit.end});
                  }
                  return true;
                });
    if (chains.empty() || chains.back().end <= offset) break;
    offset = chains.back().begin;
  }
  return offset;
}

std::uint64_t lines_before(const StoredFile& file, std::uint64_t offset, const Query& query) {
  const Kernels& kernels = kernels_for(chosen_isa());
  std::uint64_t lines = 0;
  read_pieces(file, {0, offset}, query.block_bytes,
              [&](std::string_view piece, std::uint64_t /*at*/) {
                lines += kernels.count_byte(piece, query.terminator);
                return true;
              });
  return lines;
}

}  // namespace

Origin confine_to_range(FileSource& source, ByteRange range, const Query& query) {
  const StoredFile& file = source.file();
  const std::uint64_t size = source.known_remainder();
  range = {std::min(range.begin, size), std::min(range.end, size)};
  ByteRange read = range;
  if (query.searches_bytes()) {
    if (!query.overlap) read.begin = last_clear_place(file, range.begin, size, query);
    read.end = std::min(size, range.end + query.wanted->automaton().max_match_length());
  } else {
    read.begin = next_line_start(file, range.begin, range.end, query);
    if (read.begin < range.end) read.end = next_line_start(file, range.end, size, query);
  }
  source.confine(read.begin, read.end);
  const bool numbered = query.numbered && read.begin < read.end;
  return {{read.begin, numbered ? lines_before(file, read.begin, query) : 0},
          file,
          range.begin,
          range.end};
}

}  // namespace borderline::detail
