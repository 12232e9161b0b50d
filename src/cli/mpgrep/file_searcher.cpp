#include "cli/mpgrep/file_searcher.hpp"

#include <unistd.h>

#include "input/encoding_hint.hpp"

namespace borderline::detail {
namespace {

// A file this large gains more from having all the threads than from being searched early.
constexpr std::uint64_t kWorthAllThreads = 32 << 20;

// Stored sizes that take longer to search than a thread does to start.
constexpr std::uint64_t kLongPlainFile = 1 << 20;
constexpr std::uint64_t kLongEncodedFile = 16 << 10;

}  // namespace

FileSearcher::FileSearcher(Job& job)
    : job_(job),
      settings_(job.settings()),
      out_(job.console),
      printer_(make_printer(job.printer_kit(out_))),
      search_(job.query()) {}

InputResult FileSearcher::search(const WalkEntry& entry, Place& place, Backlog& backlog) {
  out_.start(place, backlog);
  subject_ = job_.subject_for(entry);
  verdict_ = {};
  try {
    if (entry.kind == WalkEntry::Kind::kError) {
      fail(entry.problem);
    } else if (entry.kind == WalkEntry::Kind::kWarning) {
      remark(entry.problem);
    } else if (entry.kind == WalkEntry::Kind::kStandardInput) {
      out_.wait_for_turn();  // it may be named twice
      Input input(OpenFile::borrow(STDIN_FILENO));
      search_open(input, place);
      leave_standard_input(input);
    } else if (std::optional<OpenFile> file = entry.open()) {
      Input input(std::move(*file));
      search_open(input, place);
    }
  } catch (const InputError& error) {
    fail(error.what());
  }
  out_.finish();
  return verdict_;
}

void FileSearcher::search_open(Input& input, Place& place) {
  if (job_.would_read_its_output(input.status())) throw InputError(kInputIsOutput);
  // What is read from a live input cannot be put back if an earlier input ends the search.
  if (input.is_live()) out_.wait_for_turn();

  // Decoders share out the cores by themselves if there are many of them.
  DecodeOptions decode = settings_.decode;
  decode.threads = place.is_last() || out_.has_turn() ? settings_.threads : 1;
  std::vector<std::string> remarks;  // they come from the reading thread, not the printing one
  Source& source = input.open_source(
      settings_.io, decode, [&](const std::string& text) { remarks.push_back(text); },
      head_buffer_);
  const Origin origin = choose_origin(input);

  const bool plain = input.plain_file() != nullptr;
  expected_bytes_ = plain ? source.known_remainder() : input.status().st_size;
  if (expected_bytes_ >= (plain ? kLongPlainFile : kLongEncodedFile)) place.call_for_help();
  unsigned threads = decode.threads;
  if (plain && expected_bytes_ >= kWorthAllThreads) {
    out_.wait_for_turn();
    threads = settings_.threads;
  } else if (!place.is_last() && !input.is_live()) {
    threads = 1;
  }

  if (plain) subject_.size = input.status().st_size;
  printer_->start(subject_);
  search_.start(origin, *printer_);
  try {
    read_through(input, source, threads, place);
  } catch (const InputError& error) {
    fail(error.what());
  } catch (const OutputClosed&) {
    if (search_.outcome().selected > 0) job_.selected = true;
    throw;
  }
  const Outcome outcome = search_.outcome();
  printer_->finish(outcome);
  verdict_.selected = outcome.selected > 0;
  job_.totals.add(outcome);
  job_.note_method(search_.threads_used(), plain ? input.plain_file()->mapped_bytes() : 0);

  for (const std::string& text : remarks) remark(text);
  if (settings_.hints_at_encoding && !outcome.matched && outcome.bytes > 0) {
    if (const auto hint = encoding_hint(*source.head(), job_.has_ascii_patterns())) remark(*hint);
  }
}

Origin FileSearcher::choose_origin(Input& input) {
  FileSource* plain = input.plain_file();
  if (!settings_.range) return {.file = plain ? std::optional(plain->file()) : std::nullopt};
  if (plain != nullptr) return confine_to_range(*plain, *settings_.range, job_.query());
  char first = 0;
  if (!S_ISREG(input.status().st_mode)) {
    throw InputError("--byte-range needs a file that can seek");
  }
  if (StoredFile{input.descriptor()}.read(0, &first, 1) == 0) return {};
  throw InputError("--byte-range cannot seek in compressed, converted or generated input");
}

void FileSearcher::read_through(Input& input, Source& source, unsigned threads, Place& place) {
  // Even -m0, which reads nothing, says so.
  if (S_ISDIR(input.status().st_mode)) throw InputError(std::generic_category().message(EISDIR));
  const Search::OnBlock on_block = [&] {
    place.check_wanted();
    if (search_.satisfied()) return;
    out_.keep_up();
    if (job_.progress.is_wanted() && out_.has_turn()) show_progress(input);
  };
  try {
    Search::Status status = search_.consume(source, threads, on_block);
    for (; status == Search::Status::kWouldBlock;
         status = search_.consume(source, threads, on_block)) {
      out_.wait_for(input.descriptor());
    }
    if (status == Search::Status::kEnd) search_.finish_input();
  } catch (const InputError&) {
    // What a damaged stream gave of its last line may hold a match, and there is no other way to
    // it.
    if (source.has_failed()) search_.finish_input();
    throw;
  }
}

void FileSearcher::show_progress(Input& input) {
  const std::uint64_t searched = search_.outcome().bytes;
  std::optional<double> fraction;
  if (expected_bytes_ >= kLongPlainFile) {
    const auto done = input.plain_file() != nullptr
                          ? static_cast<double>(searched)
                          : static_cast<double>(::lseek(input.descriptor(), 0, SEEK_CUR));
    fraction = done / static_cast<double>(expected_bytes_);
  }
  job_.progress.update(subject_.name, fraction, job_.totals.bytes_searched + searched);
}

// As grep does, so that the next program in a script reads on from the right place.
void FileSearcher::leave_standard_input(Input& input) {
  if (settings_.style.needs_only_one_line() || verdict_.failed) return;
  if (search_.outcome().selected == job_.query().max_count) {
    input.leave_at(search_.settled().offset);
  } else if (search_.satisfied() || input.plain_file() != nullptr) {
    out_.wait_for(-1, std::chrono::milliseconds(0));
    input.leave_at_end();
  }
}

void FileSearcher::remark(std::string_view text) { job_.remark(out_, subject_.name, text); }

void FileSearcher::fail(std::string_view cause) {
  verdict_.failed = true;
  remark(cause);
}

}  // namespace borderline::detail
