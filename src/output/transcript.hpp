// All that is said about one input. Inputs are searched side by side but speak in order, so until
// its turn comes a transcript is kept back, within a budget that all of them share.
#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>
#include <vector>

#include "output/console.hpp"
#include "support/buffer.hpp"

namespace borderline::detail {

// The right to use the console.
class Turn {
 public:
  virtual ~Turn() = default;
  virtual bool has_come() = 0;
  virtual void wait() = 0;
};

// What was kept back.
class Backlog {
 public:
  // The bytes that all backlogs hold between them.
  using Total = std::atomic<std::size_t>;
  enum class Kind { kOutput, kWarning, kGroup };

  explicit Backlog(Total& total) : total_(total) {}

  // Returns false if there is no room.
  bool keep(Kind kind, std::string_view text);
  void play(Console& console);

  static void play(Console& console, Kind kind, std::string_view text);

 private:
  Total& total_;
  std::vector<std::pair<Kind, std::string>> entries_;
};

class Transcript {
 public:
  // It has the turn until start() says otherwise.
  explicit Transcript(Console& console);

  // For a new input. Both must last until finish(); the backlog is then left to be played.
  void start(Turn& turn, Backlog& backlog);
  void finish() { pass_on_output(); }

  void write(std::string_view bytes) {
    if (bytes.size() > kBufferBytes - size_) return write_through(bytes);
    if (!bytes.empty()) std::memcpy(buffer_.data() + size_, bytes.data(), bytes.size());
    size_ += bytes.size();
  }
  void put(char byte) { write({&byte, 1}); }

  // Padded on the left to `width`.
  void write_number(std::uint64_t number, std::size_t width = 0);

  void warn(std::string_view message);

  // Writes `separator` unless this is the first group of lines of all the inputs.
  void start_group(std::string_view separator);

  // The bytes written so far, separators apart.
  std::uint64_t written() const { return passed_on_ + size_; }

  bool has_turn();
  void wait_for_turn();

  // Between blocks: shows what has waited too long.
  void keep_up();

  // As Console::wait_for, once the turn has come.
  void wait_for(int descriptor, std::chrono::milliseconds limit = std::chrono::milliseconds(-1));

 private:
  // Fewer, larger writes wake the reader of a pipe less often.
  static constexpr std::size_t kBufferBytes = 128 << 10;

  void write_through(std::string_view bytes);
  void pass_on_output();
  void pass_on(Backlog::Kind kind, std::string_view text);

  Console& console_;
  Turn* turn_ = nullptr;  // null once it has come
  Backlog* backlog_ = nullptr;
  Buffer buffer_;
  std::size_t size_ = 0;
  std::uint64_t passed_on_ = 0;
  bool grouped_ = false;
};

}  // namespace borderline::detail
