#include "search/search.hpp"

#include <algorithm>
#include <bit>
#include <chrono>

namespace borderline::detail {
namespace {

// Starting and joining a thread costs as much as searching a few hundred KiB.
constexpr std::size_t kBlocksWorthThreads = 8;

// Threads take turns at a stream, which moves its decoder's window from core to core and costs
// about a tenth. So they start only once the search is a larger part of the time than that.
constexpr int kSearchShareWorthThreads = 5;  // a fifth

using Clock = std::chrono::steady_clock;

// Enough to ride out another thread's slow block.
constexpr std::size_t kTasksPerThread = 3;

// Many threads get smaller blocks, down to a size at which the locks begin to show, and then there
// are no more threads. So memory does not grow with the machine.
constexpr std::size_t kMaxThreadsAtFullBlocks = 8;
constexpr std::size_t kMaxThreads = 32;

// At this many times the usual size, handing mapped blocks around no longer shows.
constexpr std::size_t kMappedBlocks = 4;

BlockLimits share_blocks(std::size_t block_bytes, unsigned threads) {
  const std::size_t share =
      std::max<std::size_t>(block_bytes * kMaxThreadsAtFullBlocks / std::bit_ceil(threads), 1);
  return {std::min(share, block_bytes), std::min(share, kMappedBlocks * block_bytes)};
}

}  // namespace

struct Search::Pass {
  Source& source;
  const OnBlock& on_block;
  BlockLimits limits;
  OrderedPipeline pipeline;
  std::uint64_t claimed = 0;
  ReadStatus supply = ReadStatus::kReady;
  Clock::time_point started = Clock::now();
  Clock::duration claiming{};

  // A search that ends in its first block starts none.
  bool wants_threads_after_claim(Clock::time_point begun) {
    const Clock::time_point now = Clock::now();
    claiming += now - begun;
    const std::uint64_t remainder = source.known_remainder();
    if (++claimed == 1 || claimed + remainder / limits.read < kBlocksWorthThreads) return false;
    const Clock::duration total = now - started;
    return remainder > 0 || (total - claiming) * kSearchShareWorthThreads >= total;
  }
};

class Search::BlockTask final : public OrderedPipeline::Task {
 public:
  BlockTask(Search& search, Surveyor& surveyor) : search_(search), surveyor_(surveyor) {}

  bool claim() override {
    Pass& pass = *search_.pass_;
    const Clock::time_point before = Clock::now();
    pass.supply = pass.source.claim(block_, pass.limits);
    if (pass.supply != ReadStatus::kReady) return false;
    if (pass.wants_threads_after_claim(before)) pass.pipeline.start_workers();
    return true;
  }

  void work() override {
    Source& source = search_.pass_->source;
    do {
      source.load(block_);
      if (search_.splits_at_nul_) end_lines_at_nul();
      surveyor_.survey(block_, survey_);
    } while (!source.settle(block_));
  }

  bool deliver() override {
    search_.joiner_->join(block_.bytes, survey_);
    search_.outcome_.bytes += block_.bytes.size();
    search_.pass_->on_block();
    if (search_.joiner_->satisfied()) return false;
    if (block_.cut_short) throw FileShrank();
    return true;
  }

 private:
  void end_lines_at_nul() {
    char* bytes = block_.make_writable();
    const char terminator = search_.query_.terminator;
    std::transform(bytes, bytes + block_.bytes.size(), bytes,
                   [terminator](char byte) { return byte == '\0' ? terminator : byte; });
  }

  Search& search_;
  Surveyor& surveyor_;
  Block block_;
  Survey survey_;
};

class Search::BlockWorker final : public OrderedPipeline::Worker {
 public:
  explicit BlockWorker(Search& search)
      : search_(search),
        surveyor_(search.query_.searches_bytes() ? make_byte_surveyor(search.query_)
                                                 : make_line_surveyor(search.query_)) {}

  std::unique_ptr<OrderedPipeline::Task> make_task() override {
    return std::make_unique<BlockTask>(search_, *surveyor_);
  }

 private:
  Search& search_;
  std::unique_ptr<Surveyor> surveyor_;
};

Search::Search(const Query& query)
    : query_(query),
      joiner_(query.searches_bytes() ? make_byte_joiner(query) : make_line_joiner(query)),
      own_worker_(std::make_unique<BlockWorker>(*this)) {}

Search::~Search() = default;

void Search::start(const Origin& origin, Sink& sink) {
  joiner_->start(origin, sink);
  head_judged_ = splits_at_nul_ = false;
  outcome_ = {};
}

void Search::judge_head(std::string_view head) {
  head_judged_ = !head.empty();
  if (query_.terminator == '\0' || query_.searches_bytes()) return;
  const std::size_t nul = head.find('\0');
  if (nul == std::string_view::npos) return;
  outcome_.first_nul = nul;
  splits_at_nul_ = query_.binary != Query::Binary::kText;
  if (query_.binary == Query::Binary::kStop || query_.binary == Query::Binary::kSkip) {
    joiner_->select_at_most(query_.binary == Query::Binary::kStop ? 1 : 0);
    joiner_->stop_reporting();
  }
}

Search::Status Search::consume(Source& source, unsigned threads, const OnBlock& on_block) {
  if (!head_judged_ && !joiner_->satisfied()) {
    const std::optional<std::string_view> head = source.head();
    if (!head) return Status::kWouldBlock;
    judge_head(*head);
  }
  if (joiner_->satisfied()) return Status::kSatisfied;

  threads = std::min<unsigned>(threads, kMaxThreads);
  Pass pass{source,
            on_block,
            share_blocks(query_.block_bytes, threads),
            {threads, kTasksPerThread, [this] { return std::make_unique<BlockWorker>(*this); }}};
  pass_ = &pass;
  pass.pipeline.run(*own_worker_);
  threads_used_ = std::max(threads_used_, pass.pipeline.threads_used());
  if (joiner_->satisfied()) return Status::kSatisfied;
  return pass.supply == ReadStatus::kEnd ? Status::kEnd : Status::kWouldBlock;
}

void Search::release_buffers() { own_worker_ = std::make_unique<BlockWorker>(*this); }

Outcome Search::outcome() const {
  Outcome outcome = outcome_;
  outcome.selected = joiner_->selected();
  outcome.matched = joiner_->matched();
  return outcome;
}

}  // namespace borderline::detail
