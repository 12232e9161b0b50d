#include "regex/combined_engines.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/utf8.hpp"

namespace borderline::detail::regex {
namespace {

class PrecheckedEngine final : public Engine {
 public:
  PrecheckedEngine(EnginePtr quick, EnginePtr exact)
      : quick_(std::move(quick)), exact_(std::move(exact)) {}

  void start_line(std::string_view line, bool first_line) override {
    quick_->start_line(line, first_line);
    exact_->start_line(line, first_line);
  }
  bool matches(Span window) override { return quick_->matches(window) && exact_->matches(window); }
  std::optional<Span> find(Span window) override {
    return quick_->matches(window) ? exact_->find(window) : std::nullopt;
  }

 private:
  EnginePtr quick_;
  EnginePtr exact_;
};

class AsciiShortcutEngine final : public Engine {
 public:
  AsciiShortcutEngine(EnginePtr for_ascii, EnginePtr for_others)
      : for_ascii_(std::move(for_ascii)), for_others_(std::move(for_others)) {}

  void start_line(std::string_view line, bool first_line) override {
    unsigned char bits = 0;
    for (const char byte : line) bits |= static_cast<unsigned char>(byte);
    current_ = bits < 0x80 ? for_ascii_.get() : for_others_.get();
    current_->start_line(line, first_line);
  }
  bool matches(Span window) override { return current_->matches(window); }
  std::optional<Span> find(Span window) override { return current_->find(window); }

 private:
  EnginePtr for_ascii_;
  EnginePtr for_others_;
  Engine* current_ = nullptr;
};

class WindowsTextEngine final : public Engine {
 public:
  explicit WindowsTextEngine(std::function<EnginePtr()> make_engine)
      : make_engine_(std::move(make_engine)) {}

  void start_line(std::string_view line, bool first_line) override {
    const bool has_mark = first_line && line.starts_with(utf8::kByteOrderMark);
    const bool has_return = line.ends_with('\r');
    team_.clear();
    for (std::size_t reading = 0; reading < engines_.size(); ++reading) {
      const bool keeps_return = reading % 2 == 1;
      const bool keeps_mark = reading / 2 == 1;
      if ((keeps_return && !has_return) || (keeps_mark && !has_mark)) continue;
      const Span part{has_mark && !keeps_mark ? utf8::kByteOrderMark.size() : 0,
                      line.size() - (has_return && !keeps_return ? 1 : 0)};
      EnginePtr& engine = engines_[reading];
      if (!engine) engine = make_engine_();
      engine->start_line(line.substr(part.begin, part.end - part.begin), false);
      team_.add(*engine, part);
    }
    plain_ = !has_mark && !has_return;
  }
  bool matches(Span window) override {
    return plain_ ? engines_[0]->matches(window) : team_.matches(window.begin);
  }
  std::optional<Span> find(Span window) override {
    return plain_ ? engines_[0]->find(window) : team_.find(window.begin);
  }

 private:
  std::function<EnginePtr()> make_engine_;
  std::array<EnginePtr, 4> engines_;  // one for each way to read a line
  EngineTeam team_;
  bool plain_ = true;
};

}  // namespace

Span EngineTeam::Member::window(std::size_t from) const {
  return {std::clamp(from, part.begin, part.end) - part.begin, part.end - part.begin};
}

bool EngineTeam::matches(std::size_t from) {
  return std::ranges::any_of(
      members_, [&](const Member& member) { return member.engine->matches(member.window(from)); });
}

std::optional<Span> EngineTeam::find(std::size_t from) {
  std::optional<Span> best;
  for (Member& member : members_) {
    std::optional<Span>& next = member.next;
    if (!std::exchange(member.asked, true) || (next && next->begin < from)) {
      next = member.engine->find(member.window(from));
      if (next) next = Span{member.part.begin + next->begin, member.part.begin + next->end};
    }
    if (next && (!best || next->begin < best->begin ||
                 (next->begin == best->begin && next->end > best->end))) {
      best = next;
    }
  }
  return best;
}

EnginePtr with_precheck(EnginePtr quick, EnginePtr exact) {
  return std::make_unique<PrecheckedEngine>(std::move(quick), std::move(exact));
}

EnginePtr with_ascii_shortcut(EnginePtr for_ascii, EnginePtr for_others) {
  return std::make_unique<AsciiShortcutEngine>(std::move(for_ascii), std::move(for_others));
}

EnginePtr for_windows_text(std::function<EnginePtr()> make_engine) {
  return std::make_unique<WindowsTextEngine>(std::move(make_engine));
}

}  // namespace borderline::detail::regex
