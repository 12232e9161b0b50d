// Decompresses an input that is a series of streams, in any mix of the known formats.
//
// The tape holds the stored bytes. A container parses each stream and asks for its pieces in turn,
// the pipeline decodes them, and the scout queues the coming ones early for the other threads.
#pragma once

#include <exception>
#include <span>

#include "decode/container.hpp"
#include "decode/decode.hpp"
#include "decode/pipeline.hpp"
#include "decode/scout.hpp"

namespace borderline::detail::decoding {

class Decompressor {
 public:
  Decompressor(const DecodeOptions& options, Warn warn, const Tuning& tuning = {});

  // Behaves as ByteStream::read() does.
  std::streamsize read(const Source& source, char* buffer, std::streamsize size);

 private:
  // The steps return false when they cannot go on until more input arrives.
  bool step(const Source& source, std::span<char>& text);
  bool step_in_piece(const Source& source, std::span<char>& text);
  void begin_piece(std::unique_ptr<Piece> piece);
  Routine<> read_streams();
  std::exception_ptr explain_failure() const;

  const std::uint64_t memory_limit_;
  const Warn warn_;
  Tape tape_;
  Pipeline pipeline_;
  Scout scout_;
  ContainerCursor cursor_;
  Routine<> streams_;
  const char* format_ = "compressed";
  bool in_piece_ = false;
  std::exception_ptr failure_;
};

}  // namespace borderline::detail::decoding
