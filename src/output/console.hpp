// Standard output and standard error, for one thread at a time.
#pragma once

#include <sys/stat.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/descriptor.hpp"

namespace borderline::detail {

class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Nobody reads the output any more. It calls for no message.
class OutputClosed : public std::exception {};

// The members that write or wait throw those two.
class Console {
 public:
  Console(std::string_view program, bool line_buffered);

  void write(std::string_view bytes);
  void flush();
  void close();

  // From now on, sync() and close() wait until output to a file is on the disk.
  void make_durable() { durable_ = S_ISREG(status_.st_mode); }
  void sync();

  // After all the output so far.
  void warn(std::string_view message);

  // Writes `separator` unless this is the first group of lines.
  void start_group(std::string_view separator);

  // Whether results have waited long enough to be flushed although more input is ready.
  bool flush_is_due() const;
  // Flushes, and notices a reader that has gone even if there is nothing to write.
  void catch_up();

  // Flushes, then sleeps until `descriptor` can be read or `limit` passes. Either may be negative,
  // for none.
  void wait_for(int descriptor, std::chrono::milliseconds limit = std::chrono::milliseconds(-1));

  // For -q, whose answer is its status.
  void ignore_reader() { watches_reader_ = false; }

  bool is_null_device() const;
  bool writes_to(const struct stat& file) const;

  // Whether the next program in a pipeline may be showing results. Any thread may ask.
  bool has_fed_a_pipe() const { return fed_pipe_; }

 private:
  using Clock = std::chrono::steady_clock;

  void send(std::string_view bytes);
  void poll_with(int descriptor, std::chrono::milliseconds limit) const;

  std::string_view program_;
  PipeWidener widener_;
  struct stat status_ {};
  bool terminal_;
  bool eager_;
  bool watches_reader_ = false;
  bool grouped_ = false;
  bool durable_ = false;
  bool synced_ = true;
  std::atomic<bool> fed_pipe_ = false;
  std::string pending_;
  Clock::time_point caught_up_ = Clock::now();
};

}  // namespace borderline::detail
