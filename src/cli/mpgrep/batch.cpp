#include "cli/mpgrep/batch.hpp"

#include "cli/mpgrep/file_searcher.hpp"

namespace borderline::detail {
namespace {

// This many small files take about as long to search as a thread does to start.
constexpr std::size_t kFilesWorthThreads = 16;

// How far the threads together may run ahead of a slow file. Each file may hold its directory open.
constexpr std::size_t kFilesInFlight = 256;

// Each has about half a MiB of buffers.
constexpr unsigned kMaxThreads = 32;

class Cancelled : public std::exception {};

class Batch {
 public:
  explicit Batch(Job& job)
      : job_(job),
        walker_(job.settings().operands, job.settings().walk,
                Walker::MissingOperands::kLeaveToOpen),
        pipeline_(threads_, kFilesInFlight / threads_,
                  [this] { return std::make_unique<FileWorker>(*this); }) {}

  void run() {
    FileWorker own(*this);
    pipeline_.run(own);
    job_.note_method(pipeline_.threads_used(), 0);
  }

 private:
  class FileTask final : public OrderedPipeline::Task, private Place {
   public:
    FileTask(Batch& batch, FileSearcher& searcher)
        : batch_(batch), searcher_(searcher), backlog_(batch.kept_back_) {}

    bool claim() override {
      if (!batch_.walker_.next(entry_)) return false;
      last_ = batch_.walker_.finished();
      if (++batch_.claimed_ == kFilesWorthThreads) call_for_help();
      return true;
    }

    void work() override {
      verdict_ = searcher_.search(entry_, *this, backlog_);
      entry_.parent = nullptr;
    }

    bool deliver() override {
      Job& job = batch_.job_;
      if (verdict_.selected) job.selected = true;
      if (verdict_.failed) job.failed = true;
      backlog_.play(job.console);
      if (!last_ && job.console.flush_is_due()) job.console.catch_up();
      return !(verdict_.selected && job.settings().style.form == OutputStyle::Form::kNothing);
    }

   private:
    bool has_come() override { return batch_.pipeline_.has_turn(*this); }
    void wait() override {
      if (!batch_.pipeline_.wait_for_turn(*this)) throw Cancelled();
    }
    bool is_last() const override { return last_; }
    void call_for_help() override {
      if (!last_) batch_.pipeline_.start_workers();
    }
    void check_wanted() const override {
      if (batch_.pipeline_.stopped()) throw Cancelled();
    }

    Batch& batch_;
    FileSearcher& searcher_;
    WalkEntry entry_;
    bool last_ = false;
    Backlog backlog_;
    InputResult verdict_;
  };

  class FileWorker final : public OrderedPipeline::Worker {
   public:
    explicit FileWorker(Batch& batch) : batch_(batch), searcher_(batch.job_) {}

    std::unique_ptr<OrderedPipeline::Task> make_task() override {
      return std::make_unique<FileTask>(batch_, searcher_);
    }

   private:
    Batch& batch_;
    FileSearcher searcher_;
  };

  Job& job_;
  unsigned threads_ = std::min(job_.settings().threads, kMaxThreads);
  Walker walker_;
  std::size_t claimed_ = 0;
  Backlog::Total kept_back_ = 0;
  OrderedPipeline pipeline_;
};

}  // namespace

void run_batch(Job& job) { Batch(job).run(); }

}  // namespace borderline::detail
