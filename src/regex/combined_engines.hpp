// Engines made of other engines.
#pragma once

#include <functional>
#include <vector>

#include "regex/engine.hpp"

namespace borderline::detail::regex {

// Several engines at work on one line, which act as one: the leftmost of their matches wins, and
// there the longest.
class EngineTeam {
 public:
  void clear() { members_.clear(); }
  // The engine has been started on the `part` of the line.
  void add(Engine& engine, Span part) { members_.push_back({&engine, part}); }

  bool matches(std::size_t from);
  std::optional<Span> find(std::size_t from);

 private:
  struct Member {
    Engine* engine;
    Span part;
    bool asked = false;
    std::optional<Span> next;

    Span window(std::size_t from) const;
  };

  std::vector<Member> members_;
};

// Asks `exact` only where `quick`, which matches more, has a match.
EnginePtr with_precheck(EnginePtr quick, EnginePtr exact);

// Most lines are all ASCII, and an engine for those alone is much smaller.
EnginePtr with_ascii_shortcut(EnginePtr for_ascii, EnginePtr for_others);

// Also matches in the line without its final CR, or its byte-order mark, or both.
EnginePtr for_windows_text(std::function<EnginePtr()> make_engine);

}  // namespace borderline::detail::regex
