// A container is the wrapping of one compressed stream: the headers, sizes and checksums around
// its pieces. Each is read by a Routine, strictly in order, which has the last word on where pieces
// start. Threads and guesses are hidden from it: it only finds that some pieces decode at once.
#pragma once

#include <functional>
#include <memory>
#include <string_view>

#include "decode/piece.hpp"

namespace borderline::detail::decoding {

struct ContainerCursor : Cursor {
  using Cursor::Cursor;

  // Waits until the piece that starts here is decoded and its text handed over. Leaves the cursor
  // at its end, and gives the finished piece, which lasts until the next call.
  template <typename Kind, typename... Arguments>
  auto decode(const Arguments&... arguments) {
    finished.reset();
    requested = std::make_unique<Kind>(arguments...);
    return wait_unless(false, [this] { return static_cast<const Kind*>(finished.get()); });
  }

  std::unique_ptr<Piece> requested;
  std::unique_ptr<Piece> finished;
  std::function<void(std::string_view)> on_text;  // hears this stream's text, in order
};

// Each starts at its format's magic number and reads one stream.
Routine<> read_gzip_member(ContainerCursor& in);
Routine<> read_zstd_frame(ContainerCursor& in);
Routine<> read_skippable_frame(ContainerCursor& in);
Routine<> read_xz_stream(ContainerCursor& in);
Routine<> read_bzip2_stream(ContainerCursor& in);
Routine<> read_lz4_frame(ContainerCursor& in);
Routine<> read_legacy_lz4_frame(ContainerCursor& in);

}  // namespace borderline::detail::decoding
