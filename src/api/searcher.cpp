// The public Searcher: a client of the engine, as mpgrep is.
#include <atomic>
#include <istream>
#include <stdexcept>

#include "api/compiled_query.hpp"
#include "api/record_frames.hpp"
#include "engine/run.hpp"
#include "support/cores.hpp"

namespace borderline {
namespace detail {
namespace {

// How often a search that waits for input looks at its stop token.
constexpr std::chrono::milliseconds kStopInterval{100};

class IstreamBytes final : public ByteStream {
 public:
  explicit IstreamBytes(std::istream& stream) : stream_(stream) {}

  // Reading the stream's buffer keeps all that came before a fault, and hides no exception.
  std::streamsize read(char* buffer, std::streamsize size) override {
    if (stream_.fail()) throw InputError("the stream is not open, or has failed");
    std::streambuf& bytes = *stream_.rdbuf();
    try {
      if (bytes.sgetc() == std::streambuf::traits_type::eof()) return kEnd;
      const std::streamsize held = bytes.in_avail();
      return bytes.sgetn(buffer, held > 0 ? std::min(held, size) : size);
    } catch (const std::runtime_error& error) {
      throw InputError(error.what());
    }
  }

 private:
  std::istream& stream_;
};

// The far end of one run: the user's sink, problem handler and stop token.
class Client final : public Destination, public Observer {
 public:
  Client(const SearchOptions& options, const Searcher::Sink* sink, SearchResult& result)
      : options_(options), sink_(sink), result_(result) {}

  // A slow sink takes long over one block's records, so the stop token is looked at before each.
  void write(std::string_view bytes) override {
    frames_.read(bytes, [this](const FoundRecord& record) {
      if (options_.follow == SearchOptions::Follow::kNo && must_stop()) throw OutputClosed();
      if (!record.is_context) ++result_.selected;
      if (!(*sink_)(record)) throw OutputClosed();
    });
  }

  void report(const Message& message) override {
    SearchProblem problem{message.input, message.text, message.is_error};
    if (options_.on_problem) return options_.on_problem(problem);
    if (problem.is_error) throw SearchError(problem.input + ": " + problem.cause);
    result_.warnings.push_back(std::move(problem));
  }

  bool must_stop() const override { return options_.stop.stop_requested(); }
  std::chrono::milliseconds longest_wait() const override {
    return options_.stop.stop_possible() ? kStopInterval : kNoTimeLimit;
  }

 private:
  const SearchOptions& options_;
  const Searcher::Sink* sink_;
  SearchResult& result_;
  FrameReader frames_;
};

// Marks a Searcher as busy. Each search sets up the one query for its own needs, so a second search
// beside it would change what the first one reports.
class ExclusiveUse {
 public:
  explicit ExclusiveUse(std::atomic<bool>& busy) : busy_(busy) {
    if (busy_.exchange(true)) throw std::logic_error("a Searcher runs one search at a time");
  }
  ExclusiveUse(const ExclusiveUse&) = delete;
  ExclusiveUse& operator=(const ExclusiveUse&) = delete;
  ~ExclusiveUse() { busy_ = false; }

 private:
  std::atomic<bool>& busy_;
};

RunOptions run_options(const SearchOptions& options) {
  RunOptions run{.drains_input = false,
                 .decode = options.decoding,
                 .threads = options.threads == 0 ? available_cores() : options.threads,
                 .state = options.state_file};
  if (options.recursive) run.walk.directories = WalkOptions::Directories::kRecurse;
  run.walk.follow_links = options.follow_links;
  run.walk.opens_archives = options.archives;
  for (const std::string& glob : options.include) run.walk.file_names.add(glob, true);
  for (const std::string& glob : options.exclude) run.walk.file_names.add(glob, false);
  for (const std::string& glob : options.exclude_directories) {
    run.walk.directory_names.add(glob, false);
  }
  if (options.bytes) run.decode.transcode = false;
  if (options.range_begin > 0 || options.range_end != SearchOptions::kNoLimit) {
    run.range = {options.range_begin, options.range_end};
  }
  if (options.follow != SearchOptions::Follow::kNo) {
    const bool from_end = options.follow == SearchOptions::Follow::kFromEnd;
    run.follow = from_end ? RunOptions::Follow::kFromEnd : RunOptions::Follow::kFromStart;
  }
  run.style.line_numbers = options.wants_line_numbers;
  run.style.gives_spans = options.wants_spans;
  run.style.shows_patterns = options.wants_patterns;
  run.style.prints_summary = false;
  run.hints_at_encoding = run.decode.transcode && run.decode.encoding.empty();
  return run;
}

}  // namespace
}  // namespace detail

class Searcher::State {
 public:
  using Form = detail::OutputStyle::Form;

  struct Request {
    Form form;
    const Sink* sink = nullptr;
    std::optional<detail::Duration> step;
    std::function<void(const detail::Totals&)> read_totals;
  };

  State(std::vector<std::string> patterns, SearchOptions options)
      : options_(std::move(options)), compiled_(std::move(patterns), options_) {
    try {
      if (!options_.decoding.encoding.empty()) detail::check_encoding(options_.decoding.encoding);
    } catch (const detail::InputError& error) {
      throw std::invalid_argument(error.what());
    }
  }

  void run(const SearchInput& input, const Request& request, SearchResult& result) {
    using namespace detail;
    const ExclusiveUse use(busy_);
    const bool has_sink = request.sink != nullptr;
    RunOptions run = run_options(options_);
    run.operands = input.paths_;
    run.label = input.name_;
    run.input_descriptor = input.descriptor_;
    std::optional<IstreamBytes> stream;
    if (input.stream_ != nullptr) run.input_stream = &stream.emplace(*input.stream_);
    run.style.form = request.form;
    run.style.histogram_step = request.step;
    run.merges = options_.merge && has_sink;
    check_request(input, request);
    if (run.operands.empty()) return;

    Client client(options_, request.sink, result);
    const PatternLabels no_labels;
    Context context(
        {query_for(request), run, no_labels, client, client,
         has_sink || request.form == Form::kCount ? make_frame_formatter : make_styled_formatter});
    try {
      detail::run(context);
      result.stopped = run.follow != RunOptions::Follow::kNo && client.must_stop();
    } catch (const OutputClosed&) {
      result.stopped = true;
    }
    if (!has_sink) result.selected = context.totals.selected;
    if (request.read_totals) request.read_totals(context.totals);
  }

  std::uint64_t memory_limit() const { return options_.decoding.memory_limit; }

 private:
  void check_request(const SearchInput& input, const Request& request) const {
    const bool follows = options_.follow != SearchOptions::Follow::kNo;
    if ((follows && input.stream_ != nullptr) || (options_.state_file && input.name_)) {
      throw std::invalid_argument("this input cannot be followed, or resumed from a state");
    }
    if (options_.bytes && request.read_totals) {
      throw std::invalid_argument("a tally or a histogram needs lines");
    }
    if (options_.invert && request.form == Form::kTally) {
      throw std::invalid_argument("the lines that `invert` selects hold no match to tally");
    }
  }

  const detail::Query& query_for(const Request& request) {
    const bool has_sink = request.sink != nullptr;
    detail::Query& query = compiled_.query;
    query.reports = request.form != Form::kCount;
    // A later run from the same state may want line numbers. A search of bytes keeps the text of a
    // match only if it counts lines.
    query.numbered = options_.state_file.has_value() ||
                     (has_sink && (options_.wants_line_numbers || options_.bytes));
    query.reports_times = request.step || (has_sink && (options_.wants_times || options_.merge));
    query.before = has_sink ? options_.before : 0;
    query.after = has_sink ? options_.after : 0;
    return query;
  }

  SearchOptions options_;
  detail::CompiledQuery compiled_;
  std::atomic<bool> busy_ = false;
};

Searcher::Searcher(std::vector<std::string> patterns, SearchOptions options)
    : state_(std::make_unique<State>(std::move(patterns), std::move(options))) {}
Searcher::Searcher(std::string_view pattern, SearchOptions options)
    : Searcher(std::vector{std::string(pattern)}, std::move(options)) {}
Searcher::Searcher(Searcher&& other) noexcept = default;
Searcher& Searcher::operator=(Searcher&& other) noexcept = default;
Searcher::~Searcher() = default;

SearchResult Searcher::search(const SearchInput& input, const Sink& sink) {
  SearchResult result;
  state_->run(input, {.form = State::Form::kLines, .sink = &sink}, result);
  return result;
}

SearchResult Searcher::count(const SearchInput& input) {
  SearchResult result;
  state_->run(input, {.form = State::Form::kCount}, result);
  return result;
}

TallyResult Searcher::tally(const SearchInput& input) {
  TallyResult result;
  const auto read_rows = [&](const detail::Totals& totals) {
    if (!totals.tally) return;
    for (const auto& [text, count] : totals.tally->sorted()) {
      result.rows.push_back({std::string(text), count});
    }
  };
  state_->run(input, {.form = State::Form::kTally, .read_totals = read_rows}, result);
  return result;
}

HistogramResult Searcher::histogram(const SearchInput& input, std::chrono::seconds step) {
  if (step.count() <= 0 || step > std::chrono::floor<std::chrono::seconds>(detail::kMaxDuration)) {
    throw std::invalid_argument("a histogram's step must be between a second and 100 years");
  }
  HistogramResult result;
  const auto read_rows = [&](const detail::Totals& totals) {
    if (!totals.histogram) return;
    totals.histogram->for_each_step([&](LogTime start, std::uint64_t count) {
      // One line from 1970 in a log of today is enough to make over a billion empty steps.
      if (result.rows.size() >= state_->memory_limit() / sizeof(HistogramResult::Row)) {
        throw std::runtime_error("the histogram exceeds the memory limit; take a longer step");
      }
      result.rows.push_back({start, count});
    });
  };
  state_->run(input, {.form = State::Form::kHistogram, .step = step, .read_totals = read_rows},
              result);
  return result;
}

}  // namespace borderline
