#include "decode/sniffer.hpp"

namespace borderline::detail::decoding {
namespace {

// A stream with the bytes that were read from it put back.
class PrefixedStream : public ByteStream {
 public:
  PrefixedStream(std::string head, std::unique_ptr<ByteStream> rest, std::exception_ptr failure)
      : head_(std::move(head)), unread_(head_), rest_(std::move(rest)) {
    failure_ = std::move(failure);
  }

  std::streamsize read(char* buffer, std::streamsize size) override {
    if (unread_.empty()) {
      if (failure_) std::rethrow_exception(failure_);
      return rest_ ? rest_->read(buffer, size) : kEnd;
    }
    const std::size_t count = unread_.copy(buffer, size);
    unread_.remove_prefix(count);
    return static_cast<std::streamsize>(count);
  }

  std::uint64_t skip_hole() override { return unread_.empty() && rest_ ? rest_->skip_hole() : 0; }

 private:
  std::string head_;
  std::string_view unread_;
  std::unique_ptr<ByteStream> rest_;
  std::exception_ptr failure_;
};

class Sniffer : public ByteStream {
 public:
  Sniffer(std::unique_ptr<ByteStream> stream, ChooseFilter choose)
      : stream_(std::move(stream)), choose_(std::move(choose)) {}

  std::streamsize read(char* buffer, std::streamsize size) override try {
    while (choose_) {
      const std::streamsize count = read_stored(buffer, size);
      if (count == kWouldBlock) return count;
      const bool first = head_.empty();
      const std::string_view fresh(buffer, count == kEnd ? 0 : count);
      if (!first) head_ += fresh;
      const std::optional<FilterChoice> choice = choose_(first ? fresh : head_, count == kEnd);
      if (choice) choose_ = nullptr;
      if (choice && !choice->wrap && first && count != kEnd) return count;
      if (first) head_ = fresh;
      if (choice) apply(*choice, count == kEnd);
    }
    return stream_->read(buffer, size);
  } catch (const std::bad_alloc&) {
    throw InputError("out of memory");
  }

  std::uint64_t skip_hole() override { return choose_ ? 0 : stream_->skip_hole(); }

 private:
  std::streamsize read_stored(char* buffer, std::streamsize size) {
    try {
      return stream_->read(buffer, size);
    } catch (const InputError&) {
      failure_ = std::current_exception();
      return kEnd;
    }
  }

  void apply(const FilterChoice& choice, bool ended) {
    head_.erase(0, choice.skipped);
    if (ended) stream_.reset();
    stream_ = std::make_unique<PrefixedStream>(std::move(head_), std::move(stream_), failure_);
    try {
      if (choice.wrap) stream_ = choice.wrap(std::move(stream_));
    } catch (...) {
      stream_ = std::make_unique<PrefixedStream>("", nullptr, std::current_exception());
    }
  }

  std::unique_ptr<ByteStream> stream_;
  ChooseFilter choose_;  // empty once it has answered
  std::string head_;
  std::exception_ptr failure_;
};

}  // namespace

std::unique_ptr<ByteStream> put_back(std::string head, std::unique_ptr<ByteStream> rest,
                                     std::exception_ptr failure) {
  return std::make_unique<PrefixedStream>(std::move(head), std::move(rest), std::move(failure));
}

std::unique_ptr<ByteStream> sniff(std::unique_ptr<ByteStream> stream, ChooseFilter choose) {
  return std::make_unique<Sniffer>(std::move(stream), std::move(choose));
}

}  // namespace borderline::detail::decoding
