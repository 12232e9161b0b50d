// The two halves of a search. A surveyor learns what it can from one block alone, on the thread
// that read it. One joiner then takes the blocks in order, and settles all that spans them.
#pragma once

#include "input/history.hpp"
#include "input/source.hpp"
#include "search/selector.hpp"
#include "search/sink.hpp"

namespace borderline::detail {

// A block is a head, whole lines, and a tail. The head runs to the first terminator or, in a search
// of bytes or if there is none, to the block's end.
struct Survey {
  std::size_t head_size = 0;
  std::size_t tail_size = 0;
  bool head_barren = false;  // no match lies within it, so only its ends need another look
  bool tail_barren = false;
  Selection selection;  // of the whole lines
};

class Surveyor {
 public:
  virtual ~Surveyor() = default;

  // Keeps the bytes that the joiner will read.
  virtual void survey(Block& block, Survey& survey) = 0;
};

struct Origin {
  Position start;                  // of the first byte to come
  std::optional<StoredFile> file;  // where the bytes can be read again, by their offsets
  // In a search of bytes, only the occurrences that begin from here up to there are selected.
  std::uint64_t selects_from = 0;
  std::uint64_t selects_until = kUnlimited;
};

class Joiner {
 public:
  virtual ~Joiner() = default;

  virtual void start(const Origin& origin, Sink& sink) = 0;

  // Between blocks. Neither can be undone before the next start().
  virtual void select_at_most(std::uint64_t more) = 0;
  virtual void stop_reporting() = 0;

  virtual void join(std::string_view bytes, Survey& survey) = 0;

  // The input has ended, so what is unfinished is as whole as it will be.
  virtual void join_end() = 0;

  // More input would change nothing.
  virtual bool satisfied() const = 0;

  virtual std::uint64_t selected() const = 0;
  virtual bool matched() const = 0;

  // A new search from here would report just what this one has not.
  virtual Position settled() const = 0;
};

// Lines this long are rare enough to be read back from a file.
inline std::size_t history_bytes(const Query& query) { return 4 * query.block_bytes; }

std::unique_ptr<Surveyor> make_line_surveyor(const Query& query);
std::unique_ptr<Joiner> make_line_joiner(const Query& query);
std::unique_ptr<Surveyor> make_byte_surveyor(const Query& query);
std::unique_ptr<Joiner> make_byte_joiner(const Query& query);

}  // namespace borderline::detail
