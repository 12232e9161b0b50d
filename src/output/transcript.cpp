#include "output/transcript.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace borderline::detail {
namespace {

// A quarter of the memory that a search may use.
constexpr std::size_t kMaxKeptBack = 8 << 20;

}  // namespace

bool Backlog::keep(Kind kind, std::string_view text) {
  if (total_.fetch_add(text.size()) + text.size() > kMaxKeptBack) {
    total_ -= text.size();
    return false;
  }
  entries_.emplace_back(kind, text);
  return true;
}

void Backlog::play(Console& console) {
  for (const auto& [kind, text] : std::exchange(entries_, {})) {
    play(console, kind, text);
    total_ -= text.size();
  }
}

void Backlog::play(Console& console, Kind kind, std::string_view text) {
  switch (kind) {
    case Kind::kOutput: return console.write(text);
    case Kind::kWarning: return console.warn(text);
    case Kind::kGroup: return console.start_group(text);
  }
}

Transcript::Transcript(Console& console) : console_(console) { buffer_.reserve(kBufferBytes); }

void Transcript::start(Turn& turn, Backlog& backlog) {
  turn_ = &turn;
  backlog_ = &backlog;
  size_ = 0;
  grouped_ = false;
}

void Transcript::write_number(std::uint64_t number, std::size_t width) {
  std::array<char, 20> digits;
  const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  const std::string_view text(digits.data(), end);
  for (; width > text.size(); --width) put(' ');
  write(text);
}

void Transcript::warn(std::string_view message) {
  pass_on_output();
  pass_on(Backlog::Kind::kWarning, message);
}

void Transcript::start_group(std::string_view separator) {
  if (std::exchange(grouped_, true)) return write(separator);
  pass_on_output();
  pass_on(Backlog::Kind::kGroup, separator);
}

bool Transcript::has_turn() {
  if (turn_ != nullptr && turn_->has_come()) wait_for_turn();
  return turn_ == nullptr;
}

void Transcript::wait_for_turn() {
  if (turn_ == nullptr) return;
  turn_->wait();
  turn_ = nullptr;
  backlog_->play(console_);
}

void Transcript::keep_up() {
  if (!has_turn() || !console_.flush_is_due()) return;
  pass_on_output();
  console_.catch_up();
}

void Transcript::wait_for(int descriptor, std::chrono::milliseconds limit) {
  wait_for_turn();
  pass_on_output();
  console_.wait_for(descriptor, limit);
}

void Transcript::write_through(std::string_view bytes) {
  pass_on_output();
  if (bytes.size() < kBufferBytes / 2) return write(bytes);
  passed_on_ += bytes.size();
  pass_on(Backlog::Kind::kOutput, bytes);
}

void Transcript::pass_on_output() {
  if (size_ == 0) return;
  passed_on_ += size_;
  pass_on(Backlog::Kind::kOutput, {buffer_.data(), std::exchange(size_, 0)});
}

void Transcript::pass_on(Backlog::Kind kind, std::string_view text) {
  if (!has_turn() && backlog_->keep(kind, text)) return;
  wait_for_turn();
  Backlog::play(console_, kind, text);
}

}  // namespace borderline::detail
