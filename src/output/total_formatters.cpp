// The forms that count over all inputs: by pattern, by matched text and by time. Each formatter
// counts by itself and adds to the totals in batches, since a draft may yet be dropped.
#include <unordered_map>

#include "output/formatter.hpp"

namespace borderline::detail {
namespace {

// An input's own formatter commits at this size, so that it does not grow with the input.
constexpr std::size_t kMaxUncommittedBytes = 256 << 10;

class TotalFormatter : public Formatter {
 public:
  explicit TotalFormatter(const PrinterContext& context) : context_(context) {}

  void start(const InputInfo& /*input*/, Role role) final {
    role_ = role;
    clear();
  }
  void commit() final {
    if (uncommitted_bytes() == 0) return;
    add_to(context_.totals);
    clear();
  }
  void finish(const Outcome& /*outcome*/) final { commit(); }

 protected:
  virtual void add_to(Totals& totals) const = 0;
  virtual void clear() = 0;

  void commit_if_large() {
    if (role_ == Role::kInput && uncommitted_bytes() > kMaxUncommittedBytes) commit();
  }

  const PrinterContext& context_;

 private:
  Role role_ = Role::kInput;
};

class PatternCounter final : public TotalFormatter {
 public:
  using TotalFormatter::TotalFormatter;

  void take_record(const Record& record) override {
    record.for_each_pattern([this](std::size_t pattern) { ++counts_[pattern]; });
    commit_if_large();
  }
  void take_byte_match(const ByteMatch& match) override {
    ++counts_[context_.query.wanted().index_of(match.key)];
    commit_if_large();
  }
  std::size_t uncommitted_bytes() const override {
    return counts_.size() * sizeof(Counts::value_type);
  }

 private:
  using Counts = std::unordered_map<std::size_t, std::uint64_t>;

  void add_to(Totals& totals) const override {
    for (const auto& [pattern, count] : counts_) totals.by_pattern[pattern] += count;
  }
  void clear() override { counts_.clear(); }

  Counts counts_;
};

class TextCounter final : public TotalFormatter {
 public:
  using TotalFormatter::TotalFormatter;

  void take_record(const Record& record) override {
    record.for_each_match([&](const Hit& match) {
      const Text text = record.text.slice(match.begin, match.end);
      if (const auto bytes = text.in_memory()) {
        counts_.add(*bytes);
      } else {
        context_.totals.tally->check_room_for(text.size());
        counts_.add(text.copy());
      }
      commit_if_large();
    });
  }
  std::size_t uncommitted_bytes() const override { return counts_.bytes(); }

 private:
  void add_to(Totals& totals) const override { totals.tally->add(counts_); }
  void clear() override { counts_.clear(); }

  CountTable counts_;
};

class TimeCounter final : public TotalFormatter {
 public:
  using TotalFormatter::TotalFormatter;

  // No step is shorter than a second, and neighbouring records mostly share theirs.
  void take_record(const Record& record) override {
    const Instant second = std::chrono::floor<std::chrono::seconds>(record.time);
    if (counts_.empty() || counts_.back().second != second) counts_.push_back({second, 0});
    ++counts_.back().records;
    commit_if_large();
  }
  std::size_t uncommitted_bytes() const override { return counts_.size() * sizeof(Count); }

 private:
  struct Count {
    Instant second;
    std::uint64_t records;
  };

  void add_to(Totals& totals) const override {
    const std::lock_guard lock(totals.histogram_mutex);
    for (const auto& [second, records] : counts_) totals.histogram->add(second, records);
  }
  void clear() override { counts_.clear(); }

  std::vector<Count> counts_;
};

}  // namespace

std::unique_ptr<Formatter> make_total_formatter(const PrinterContext& context) {
  if (context.totals.tally) return std::make_unique<TextCounter>(context);
  if (context.totals.histogram) return std::make_unique<TimeCounter>(context);
  return std::make_unique<PatternCounter>(context);
}

}  // namespace borderline::detail
