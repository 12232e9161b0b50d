#include "regex/factors.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <utility>

namespace borderline::detail::regex {
namespace {

// The text decides among this many factors of each kind.
constexpr std::size_t kMaxFactors = 3;
// A giant expression is searched for factors at only this many of its parts.
constexpr std::size_t kMaxStarts = 64;

bool is_better(const Factor& a, const Factor& b) {
  // Confirming a line costs several times as much as finding it.
  constexpr double kConfirmingPenalty = 8;
  const auto cost = [](const Factor& factor) {
    return factor.likelihood * (factor.sufficient ? 1 : kConfirmingPenalty);
  };
  return cost(a) < cost(b);
}

class FactorFinder {
 public:
  explicit FactorFinder(const PrefixOptions& options) : options_(options) {}

  std::vector<Factor> take() { return std::move(best_); }

  // `whole` says that a match of these parts is a match of the tree.
  void search(std::span<const Node> parts, Reach before, bool whole) {
    for (std::size_t i = 0; i < parts.size() && starts_ < kMaxStarts; ++i) {
      const Node& part = parts[i];
      if (i == 0 || !continues_string(parts[i - 1])) {
        ++starts_;
        offer_prefixes(part, parts.subspan(i + 1), before, whole && i == 0);
      }
      search_inside(part, before, whole && parts.size() == 1);
      before.append(Reach::of(part));
    }
  }

 private:
  // Whether the string that takes in this part goes on after it, so that starting there adds
  // nothing.
  bool continues_string(const Node& part) const {
    if (part.kind != Node::Kind::kCharacter || part.set.may_be_wide()) return false;
    const ByteSet& bytes = part.set.bytes();
    if (bytes.none()) return false;
    CharacterSet cases;
    cases.add({first_byte(bytes)});
    if (options_.rules.ignore_case) cases.add_other_cases(Charset::kAscii);
    return cases.bytes() == bytes;
  }

  // The strings start in the last rounds of a repeat, which are the ones that adjoin the rest.
  void offer_prefixes(const Node& part, std::span<const Node> rest, Reach before, bool whole) {
    const bool loose = has_loose_start(part);
    if (loose) before.append(Reach::of(part));
    Factor factor{.before = before};
    for (ClassString& string : loose ? prefixes(trim(part, End::kFront), rest, options_)
                                     : prefixes(part, rest, options_)) {
      if (string.classes.empty()) return;
      string.sufficient = string.sufficient && whole;
      factor.sufficient = factor.sufficient && string.sufficient;
      factor.likelihood += likelihood(string);
      if (options_.kind == StringKind::kLiteral) {
        std::string& literal = factor.literals.emplace_back();
        for (const ByteSet& bytes : string.classes) literal += static_cast<char>(first_byte(bytes));
      } else {
        factor.class_strings.push_back(std::move(string));
      }
    }
    offer(std::move(factor));
  }

  void search_inside(const Node& part, const Reach& before, bool whole) {
    if (part.kind == Node::Kind::kRepeat && part.min > 0) {
      search(parts_of(part.body()), before, false);
    }
    if (part.kind != Node::Kind::kChoice) return;
    std::optional<Factor> united = factor_of_choice(
        part.children.size(), options_, [&](std::size_t branch, const PrefixOptions& options) {
          FactorFinder finder(options);
          finder.search(parts_of(part.children[branch]), before, whole);
          return finder.take();
        });
    if (united) offer(std::move(*united));
  }

  void offer(Factor factor) {
    const auto twin = std::ranges::find_if(best_, [&](const Factor& other) {
      return other.literals == factor.literals && other.class_strings == factor.class_strings;
    });
    if (twin != best_.end()) return;
    best_.insert(std::ranges::upper_bound(best_, factor, is_better), std::move(factor));
    if (best_.size() > kMaxFactors) best_.pop_back();
  }

  const PrefixOptions& options_;
  std::vector<Factor> best_;
  std::size_t starts_ = 0;
};

}  // namespace

Reach Reach::of(const Node& tree) { return {max_length(tree), alphabet(tree)}; }

Reach Reach::of_trimmed_front(const Node& tree) {
  Reach reach;
  if (tree.kind == Node::Kind::kChoice) {
    for (const Node& branch : tree.children) reach.widen(of_trimmed_front(branch));
    return reach;
  }
  for (const Node& part : parts_of(tree)) {
    if (!has_loose_start(part)) break;
    reach.append(of(part));
  }
  return reach;
}

void Reach::append(const Reach& other) {
  length = plus(length, other.length);
  bytes |= other.bytes;
}

void Reach::widen(const Reach& other) {
  length = std::max(length, other.length);
  bytes |= other.bytes;
}

std::size_t Reach::earliest_start(std::string_view text, std::size_t floor,
                                  std::size_t place) const {
  if (place <= floor) return floor;
  if (place - floor > length) floor = place - length;
  // After something like .*, the walk would only arrive at the floor.
  if (length == kUnbounded && bytes.count() >= bytes.size() - 1) return floor;
  while (place > floor && bytes[static_cast<unsigned char>(text[place - 1])]) --place;
  return place;
}

void Factor::unite(Factor other) {
  std::ranges::move(other.literals, std::back_inserter(literals));
  std::ranges::move(other.class_strings, std::back_inserter(class_strings));
  sufficient = sufficient && other.sufficient;
  before.widen(other.before);
  likelihood += other.likelihood;
}

std::vector<Factor> required_factors(const Node& tree, const PrefixOptions& options) {
  FactorFinder finder(options);
  finder.search(parts_of(tree), {}, true);
  return finder.take();
}

}  // namespace borderline::detail::regex
