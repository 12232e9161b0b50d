// Aho and Corasick's links, worked out for a node when the text first reaches it.
//
// A search visits few of a long list's nodes, so this saves most of the time and memory of the
// usual breadth-first pass, and never does more work than that pass. Threads may work out the same
// node at once: they store the same values.
#pragma once

#include <atomic>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "match/trie.hpp"

namespace borderline::detail {

class FailureLinks {
 public:
  using Node = Trie::Node;

  // Pages from calloc take no memory until they are written.
  explicit FailureLinks(const Trie& trie)
      : trie_(trie), links_(static_cast<Links*>(std::calloc(trie.size(), sizeof(Links)))) {
    if (!links_) throw std::bad_alloc();
  }

  // These three hold for the root, for any node passed to reach(), and for the nodes they name.
  std::size_t depth(Node node) const { return load(links_[node].depth); }
  // The longest proper suffix of the node's word that is in the trie: its border.
  Node failure(Node node) const { return load(links_[node].failure); }
  // The longest suffix, proper or not, that is a pattern; the root if none is.
  Node output(Node node) const { return load(links_[node].output); }

  // `node` is the child of `parent` by `byte`.
  void reach(Node parent, char byte, Node node) const {
    if (depth(node) == 0) work_out(parent, byte, node);
  }

 private:
  struct Links {
    std::uint32_t depth;  // 0 until the rest is known
    Node failure;
    Node output;
  };
  struct Free {
    void operator()(Links* links) const { std::free(links); }
  };

  static std::uint32_t load(std::uint32_t& field) {
    return std::atomic_ref(field).load(std::memory_order_acquire);
  }
  static void store(std::uint32_t& field, std::size_t value) {
    std::atomic_ref(field).store(static_cast<std::uint32_t>(value), std::memory_order_release);
  }

  // As in the border table, the node's borders are those of its parent that `byte` extends.
  // They are linked from the shortest up, so that a known node never points to an unknown one.
  [[gnu::noinline]] void work_out(Node parent, char byte, Node node) const {
    thread_local std::vector<std::pair<Node, std::size_t>> unknown;
    unknown.assign(1, {node, depth(parent) + 1});
    Node border = Trie::kRoot;
    while (parent != Trie::kRoot && border == Trie::kRoot) {
      parent = failure(parent);
      const Node extended = trie_.child(parent, byte);
      if (extended == Trie::kRoot || depth(extended) != 0) {
        border = extended;
      } else {
        unknown.emplace_back(extended, depth(parent) + 1);
      }
    }
    for (; !unknown.empty(); unknown.pop_back()) {
      const auto [longer, length] = unknown.back();
      store(links_[longer].failure, border);
      store(links_[longer].output, trie_.ends_pattern(longer) ? longer : output(border));
      store(links_[longer].depth, length);
      border = longer;
    }
  }

  const Trie& trie_;
  std::unique_ptr<Links[], Free> links_;
};

}  // namespace borderline::detail
