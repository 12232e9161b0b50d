// Runs a search in process, from a fake source to a recording sink, and says what it should give.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "search/search.hpp"

namespace borderline::detail::replay {

struct Case {
  std::string text;
  std::vector<std::string> wanted;
  std::vector<std::string> unwanted;
  bool needs_all = false;
  bool as_expressions = false;  // the same literals, but in a form that needs an engine
  bool records = false;         // each starts at a line that begins with '#'
  QueryOptions options;
};

// `choose(n)` gives a number below n.
inline Case make_case(const std::function<std::size_t(std::size_t)>& choose) {
  const auto word = [&](std::size_t size, std::string_view letters) {
    std::string made;
    while (made.size() < size) made += letters[choose(letters.size())];
    return made;
  };
  Case made;
  for (std::size_t left = 1 + choose(3); left > 0; --left) {
    made.wanted.push_back(word(1 + choose(3), "ab"));
  }
  if (choose(4) == 0) made.unwanted.push_back(word(2, "abc"));
  made.needs_all = choose(4) == 0;
  made.as_expressions = choose(4) == 0;
  made.records = choose(3) == 0;
  made.options.invert = choose(4) == 0;
  made.options.reports = choose(5) > 0;
  made.options.numbered = true;
  if (choose(3) == 0) made.options.before = choose(3);
  if (choose(3) == 0) made.options.after = choose(3);
  if (choose(4) == 0) made.options.max_count = 1 + choose(6);
  made.text = word(choose(300), choose(2) == 0 ? "aabbc#\n\n" : "abcccccccccccc#\n");
  return made;
}

inline std::string describe(bool selected, Position start, std::string_view text,
                            std::string_view spans) {
  return std::to_string(start.line) + (selected ? ":" : "-") + std::to_string(start.offset) + " " +
         std::string(text) + " " + std::string(spans) + ";";
}

inline std::string describe_span(std::uint64_t begin, std::uint64_t end) {
  return std::to_string(begin) + "," + std::to_string(end) + " ";
}

// The leftmost-longest matches that do not overlap.
inline std::string naive_spans(std::string_view text, const std::vector<std::string>& patterns) {
  std::string spans;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t longest = 0;
    for (const std::string& pattern : patterns) {
      if (text.substr(at).starts_with(pattern)) longest = std::max(longest, pattern.size());
    }
    if (longest > 0) spans += describe_span(at, at + longest);
    at += std::max<std::size_t>(longest, 1);
  }
  return spans;
}

inline std::string naive_search(const Case& c) {
  struct Entry {
    Position start;
    std::string text;
    bool selected = false;
    bool shown = false;
  };
  std::vector<Entry> entries;
  for (Position at; at.offset < c.text.size(); ++at.line) {
    const std::size_t end = std::min(c.text.find('\n', at.offset), c.text.size());
    const std::string line = c.text.substr(at.offset, end - at.offset);
    if (entries.empty() || !c.records || line.starts_with('#')) {
      entries.push_back({at, line});
    } else {
      entries.back().text += '\n' + line;
    }
    at.offset = end + 1;
  }
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < entries.size() && count < c.options.max_count; ++i) {
    const auto holds = [&](const std::string& pattern) {
      return entries[i].text.find(pattern) != std::string::npos;
    };
    const bool wanted =
        c.needs_all ? std::ranges::all_of(c.wanted, holds) : std::ranges::any_of(c.wanted, holds);
    if ((wanted && std::ranges::none_of(c.unwanted, holds)) == c.options.invert) continue;
    entries[i].selected = true;
    ++count;
    const std::size_t end = std::min(entries.size(), i + c.options.after + 1);
    for (std::size_t near = i - std::min(i, c.options.before); near < end; ++near) {
      entries[near].shown = c.options.reports;
    }
  }
  std::string log;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const Entry& entry = entries[i];
    if (!entry.shown) continue;
    if (i == 0 || !entries[i - 1].shown) log += "--";
    log += describe(entry.selected, entry.start, entry.text, naive_spans(entry.text, c.wanted));
  }
  return log + " count " + std::to_string(count);
}

class RecordingSink final : public Sink, public Draft, private RecordSink {
 public:
  // Called before each thing that a draft does.
  explicit RecordingSink(std::function<void()> on_step = {}) : on_step_(std::move(on_step)) {}

  const std::string& log() const { return log_; }

  RecordSink& records() override { return *this; }
  std::size_t size() const override { return log_.size(); }

  void start_draft(std::unique_ptr<Draft>& draft, std::size_t capacity) const override {
    auto made = std::make_unique<RecordingSink>(on_step_);
    made->capacity_ = capacity;
    draft = std::move(made);
  }
  void take_draft(Draft& draft) override { log_ += static_cast<RecordingSink&>(draft).log_; }

 private:
  void start_group() override { log_ += "--"; }

  void take_record(const Record& record) override {
    step();
    std::string spans;
    record.for_each_match([&](const Hit& hit) {
      step();
      spans += describe_span(hit.begin, hit.end);
    });
    log_ += describe(record.selected, record.start, record.text.copy(), spans);
    if (log_.size() > capacity_) throw DraftFull();
  }

  void step() const {
    if (on_step_ && capacity_ != SIZE_MAX) on_step_();
  }

  std::function<void()> on_step_;
  std::size_t capacity_ = SIZE_MAX;
  std::string log_;
};

// A text in memory. With `stalls`, every other claim would block, as on a slow pipe.
class FakeSource : public Source {
 public:
  explicit FakeSource(std::string_view text, bool stalls = false) : text_(text), stalls_(stalls) {}

  std::optional<std::string_view> head() override { return text_.substr(0, kHeadBytes); }
  std::uint64_t known_remainder() const override { return text_.size() - next_; }

  ReadStatus claim(Block& block, BlockLimits most) override {
    if (stalls_ && ++claims_ % 2 == 0) return ReadStatus::kWouldBlock;
    if (next_ == text_.size()) return ReadStatus::kEnd;
    block.position = next_;
    block.bytes = text_.substr(next_, most.read);
    next_ += block.bytes.size();
    return ReadStatus::kReady;
  }

 private:
  std::string_view text_;
  bool stalls_;
  std::size_t claims_ = 0;
  std::size_t next_ = 0;
};

// A compiled case, to be searched any number of times.
class Replay {
 public:
  Replay(const Case& c, std::size_t block_bytes)
      : wanted_(spell(c.wanted, c)),
        unwanted_(spell(c.unwanted, c)),
        wanted_views_(wanted_.begin(), wanted_.end()),
        unwanted_views_(unwanted_.begin(), unwanted_.end()),
        query_({wanted_views_,
                unwanted_views_,
                c.needs_all,
                c.as_expressions ? std::optional(Dialect::kExtended) : std::nullopt,
                {}},
               options_of(c, block_bytes)) {}

  std::string search(Source& source, unsigned threads, std::function<void()> on_step = {}) {
    RecordingSink sink(std::move(on_step));
    search_.start({}, sink);
    Search::Status status = Search::Status::kWouldBlock;
    while (status == Search::Status::kWouldBlock) {
      status = search_.consume(source, threads, [] { return Search::Flow::kGoOn; });
    }
    if (status == Search::Status::kEnd) search_.finish_input();
    return sink.log() + " count " + std::to_string(search_.outcome().selected);
  }

 private:
  static std::vector<std::string> spell(std::vector<std::string> patterns, const Case& c) {
    for (std::string& pattern : patterns) pattern += c.as_expressions ? "z*" : "";
    return patterns;
  }

  static QueryOptions options_of(const Case& c, std::size_t block_bytes) {
    QueryOptions options = c.options;
    options.block_bytes = block_bytes;
    options.multiline_records = c.records;
    if (c.records) options.record_start = "^#";
    return options;
  }

  std::vector<std::string> wanted_;
  std::vector<std::string> unwanted_;
  std::vector<std::string_view> wanted_views_;
  std::vector<std::string_view> unwanted_views_;
  Query query_;
  Workspace workspace_{query_};
  Search search_{workspace_};
};

}  // namespace borderline::detail::replay
