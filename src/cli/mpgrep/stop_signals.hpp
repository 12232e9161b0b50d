// Puts off an end by SIGINT, SIGTERM or SIGHUP until the output and the state are in order.
#pragma once

namespace borderline::detail {

class StopSignals {
 public:
  StopSignals();

  bool have_come() const;

  // Dies of the signal, if one has come.
  void pass_on() const;
};

}  // namespace borderline::detail
