#include "cli/mpgrep/stop_signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace borderline::detail {
namespace {

// A reader that has stalled must not keep the program from ending.
constexpr unsigned kGraceSeconds = 2;

std::atomic<int> received = 0;

void die() {
  std::signal(received, SIG_DFL);
  std::raise(received);
}

void handle(int number, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  ::sigaction(number, &action, nullptr);
}

void on_signal(int number) {
  if (received.exchange(number) == 0) ::alarm(kGraceSeconds);
}

}  // namespace

StopSignals::StopSignals() {
  handle(SIGALRM, [](int number) {
    if (received == 0) received = number;
    die();
  });
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction inherited {};
    ::sigaction(number, nullptr, &inherited);
    if (inherited.sa_handler != SIG_IGN) handle(number, on_signal);
  }
}

bool StopSignals::have_come() const { return received != 0; }

void StopSignals::pass_on() const {
  if (have_come()) die();
}

}  // namespace borderline::detail
