// A depth-first walk of the tree of valid prefixes. Each node carries its smallest word, whose
// extensions are the node's children, so no invalid array is ever tried.
#include "borderline/counting.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <stdexcept>
#include <string>
#include <vector>

#include "words/letters.hpp"

namespace borderline {
namespace {

using detail::Letter;
using Visit = std::function<bool(std::span<const std::int32_t>)>;

// Progress is told at nodes this far above the leaves: about once a millisecond.
constexpr std::size_t kProgressHeight = 12;
// Progress is the share of the nodes at this depth that are behind: counting them first takes a
// millisecond, and they spread over the tree much as the leaves do.
constexpr std::size_t kMilestoneDepth = 16;
// A word needs 2^(k-1) letters before it can have k children.
constexpr std::size_t kMaxChildren = std::bit_width(kMaxListedLength) + 1;

// Calls `visit(value, letter)` for each letter that extends a border of a word, with the longest
// border that it makes, largest first. Returns the first letter that extends none, which makes 0.
// `longest` is the word's longest border, and `border` is its table that far.
template <class VisitExtension>
Letter for_each_extension(const Letter* word, const std::int32_t* border, std::int32_t longest,
                          VisitExtension visit) {
  detail::LetterSet seen;
  for (std::int32_t j = longest; j >= 0; j = border[j]) {
    if (!seen.contains(word[j])) visit(j + 1, word[j]);
    seen.insert(word[j]);
  }
  return seen.first_missing();
}

class PrefixTree {
 public:
  // Without `visit`, the leaves are only counted.
  PrefixTree(std::size_t length, const CountOptions& options, const Visit* visit)
      : length_(length), options_(options), visit_(visit) {
    const std::size_t limit = visit == nullptr ? kMaxCountedLength : kMaxListedLength;
    if (length > limit) throw std::length_error("the limit on length is " + std::to_string(limit));
    if (options.max_alphabet == 0) throw std::invalid_argument("an alphabet needs a letter");
    word_.resize(length);
    border_.resize(length + 1, -1);
  }

  std::uint64_t walk() {
    if (options_.progress && length_ >= kProgressHeight) {
      milestone_depth_ = std::min(length_ - 1, kMilestoneDepth);
      milestones_ = count_border_arrays(milestone_depth_, {.max_alphabet = options_.max_alphabet});
    }
    descend(0);
    return found_;
  }

 private:
  struct Child {
    std::int32_t value;
    Letter letter;
  };

  // Returns false to stop.
  bool descend(std::size_t size) {
    if (size == length_) {
      ++found_;
      return visit_ == nullptr || (*visit_)(std::span(border_).subspan(1));
    }
    if (size + kProgressHeight == length_ && options_.progress) {
      options_.progress(found_, static_cast<double>(reached_) / static_cast<double>(milestones_));
    }
    if (size == milestone_depth_) ++reached_;
    std::array<Child, kMaxChildren> children;
    std::size_t count = 0;
    const auto add = [&](std::int32_t value, Letter letter) {
      children[count++] = {value, letter};
    };
    const Letter fresh = for_each_extension(word_.data(), border_.data(), border_[size], add);
    if (fresh < options_.max_alphabet) add(0, fresh);
    if (size + 1 == length_ && visit_ == nullptr) {
      found_ += count;
      return true;
    }
    while (count > 0) {
      const Child child = children[--count];
      word_[size] = child.letter;
      border_[size + 1] = child.value;
      if (!descend(size + 1)) return false;
    }
    return true;
  }

  const std::size_t length_;
  const CountOptions& options_;
  const Visit* const visit_;
  std::vector<Letter> word_;
  std::vector<std::int32_t> border_;
  std::uint64_t found_ = 0;
  std::size_t milestone_depth_ = 0;
  std::uint64_t milestones_ = 1;
  std::uint64_t reached_ = 0;
};

}  // namespace

std::uint64_t count_border_arrays(std::size_t length, const CountOptions& options) {
  return PrefixTree(length, options, nullptr).walk();
}

void list_border_arrays(std::size_t length, const Visit& visit, const CountOptions& options) {
  PrefixTree(length, options, &visit).walk();
}

}  // namespace borderline
