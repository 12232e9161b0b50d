#include "search/line_judge.hpp"

namespace borderline::detail {
namespace {

std::size_t reach_of(const PatternSet* patterns) {
  return patterns == nullptr ? 0 : patterns->automaton().max_match_length();
}

}  // namespace

LineJudge::LineJudge(const Query& query)
    : needed_(query.needed),
      wanted_(*query.wanted, query.block_bytes),
      windows_(std::max(reach_of(query.wanted), reach_of(query.unwanted)), query.block_bytes) {
  if (query.unwanted != nullptr) unwanted_.emplace(*query.unwanted, query.block_bytes);
}

bool LineJudge::matches(std::string_view line) {
  start_line(false);
  examine(Window::whole(line));
  return verdict();
}

bool LineJudge::is_barren(std::string_view piece) {
  if (!windows_.has_inside(piece)) return false;
  const Window inside = windows_.inside(piece);
  return !wanted_.holds_any(inside) && !(unwanted_ && unwanted_->holds_any(inside));
}

void LineJudge::start_line(bool first_line) {
  windows_.start_line(first_line);
  wanted_.start_line();
  found_ = 0;
  refused_ = false;
}

void LineJudge::append(std::string_view piece, bool barren) {
  if (decided()) return;
  const auto visit = [this](const Window& window) { examine(window); };
  if (barren) {
    windows_.append_barren(piece, visit);
  } else {
    windows_.append(piece, visit);
  }
}

bool LineJudge::line_matched() {
  examine(windows_.last());
  return verdict();
}

void LineJudge::examine(const Window& window) {
  if (decided()) return;
  refused_ = unwanted_ && unwanted_->holds_any(window);
  if (refused_ || found_ >= needed_) return;
  if (needed_ == 1) {
    found_ = wanted_.holds_any(window) ? 1 : 0;
  } else {
    wanted_.for_each_pattern(window, [this](std::size_t /*pattern*/) { ++found_; });
  }
}

}  // namespace borderline::detail
