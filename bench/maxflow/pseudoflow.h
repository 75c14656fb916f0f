#pragma once
#include <utility>
#include "preflow.h"

// Hochbaum (2008): trees with an excess at the root merge into lower ones, highest label first, with the gap rule.
struct Pseudoflow : Preflow {
  double cut() {
    cancelNeighbours();
    relabelAll();
    branches.assign(nodes.size(), Branch{});
    levels.assign(unreachable + 2, Level{});
    for (int v = 0; v < int(nodes.size()); v++) {
      if (nodes[v].label == unreachable) continue;
      levels[nodes[v].label].count++;
      if (nodes[v].excess > 0) enqueue(v);
    }
    while (highest >= 0) {
      const int root = levels[highest].first;
      if (root == NONE) {
        highest--;
        continue;
      }
      levels[highest].first = branches[root].nextRoot;
      if (highest > 0 && levels[highest - 1].count == 0) retire(root);
      else mergeOrRaise(root);
    }
    return flow();
  }

 private:
  static constexpr int NONE = -1;
  struct Branch { int toParent = NONE, child = NONE, next = NONE, previous = NONE, unvisited = NONE, nextRoot = NONE; };
  struct Level { int count = 0, first = NONE, last = NONE; };
  std::vector<Branch> branches;
  std::vector<Level> levels;
  std::vector<int> stack;
  int highest = 0;

  int parentOf(int v) const { return arcs[branches[v].toParent].head; }

  void enqueue(int root) {
    Level& level = levels[nodes[root].label];
    branches[root].nextRoot = NONE;
    (level.first == NONE ? level.first : branches[level.last].nextRoot) = root;
    level.last = root;
    highest = std::max(highest, nodes[root].label);
  }

  void hang(int v, int arc) {
    Branch &branch = branches[v], &parent = branches[arcs[arc].head];
    branch.toParent = arc, branch.next = parent.child, branch.previous = NONE;
    if (parent.child != NONE) branches[parent.child].previous = v;
    parent.child = v;
  }

  void split(int v) {
    Branch& branch = branches[v];
    (branch.previous == NONE ? branches[parentOf(v)].child : branches[branch.previous].next) = branch.next;
    if (branch.next != NONE) branches[branch.next].previous = branch.previous;
    branch.toParent = NONE;
  }

  void retire(int root) {
    for (stack = {root}; !stack.empty();) {
      const int v = stack.back();
      stack.pop_back();
      levels[nodes[v].label].count--;
      nodes[v].label = unreachable;
      for (int child = branches[v].child; child != NONE; child = branches[child].next) stack.push_back(child);
    }
  }

  // Turns the tree to hang from an arc of v, and sends the old root's excess towards the new one.
  void merge(int root, int v, int arc) {
    for (int up; (up = branches[v].toParent) != NONE; v = arcs[up].head, arc = arcs[up].reverse) split(v), hang(v, arc);
    hang(root, arc);
    bool wasStrong = false;
    for (v = root; nodes[v].excess > 0 && branches[v].toParent != NONE;) {
      Arc& up = arcs[branches[v].toParent];
      wasStrong = nodes[up.head].excess > 0;
      push(v, up, std::min(nodes[v].excess, up.residual));
      if (nodes[v].excess > 0) split(v), enqueue(v);
      v = up.head;
    }
    if (nodes[v].excess > 0 && !wasStrong) enqueue(v);
  }

  bool findMerger(Node& node) {
    for (; node.current < node.end; node.current++)
      if (arcs[node.current].residual > 0 && nodes[arcs[node.current].head].label == node.label - 1) return true;
    return false;
  }

  // Walks the root's nodes of its own label, depth first, and raises those that have no arc to a lower one.
  void mergeOrRaise(int root) {
    const int label = nodes[root].label;
    for (int v = root;; v = std::exchange(branches[v].unvisited, branches[branches[v].unvisited].next)) {
      if (findMerger(nodes[v])) return merge(root, v, nodes[v].current);
      for (branches[v].unvisited = branches[v].child;; v = parentOf(v)) {
        int& child = branches[v].unvisited;
        while (child != NONE && nodes[child].label != label) child = branches[child].next;
        if (child != NONE) break;
        levels[label].count--, levels[++nodes[v].label].count++;
        nodes[v].current = nodes[v].first;
        if (v == root) return enqueue(root);
      }
    }
  }
};
