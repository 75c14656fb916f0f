#pragma once
#include "preflow.h"

// Goldberg and Tarjan (1988): first in, first out, with global relabelling.
struct PushRelabel : Preflow {
  double cut() {
    cancelNeighbours();
    std::vector<int> active = relabelAll(), next;
    while (!active.empty()) {
      next.clear();
      for (int v : active) discharge(v, next);
      active.swap(next);
      if (2 * work > nodes.size() + arcs.size()) active = relabelAll(), work = 0;
    }
    return flow();
  }

 private:
  size_t work = 0;

  void discharge(int v, std::vector<int>& next) {
    Node& node = nodes[v];
    while (node.excess > 0 && node.label < unreachable) {
      if (node.current == node.end) {
        relabel(node);
        continue;
      }
      Arc& arc = arcs[node.current];
      const Node& other = nodes[arc.head];
      if (arc.residual == 0 || other.label >= node.label) {
        node.current++;
        continue;
      }
      const bool wasActive = other.excess > 0;
      push(v, arc, std::min(node.excess, arc.residual));
      if (!wasActive && other.excess > 0) next.push_back(arc.head);
      work += 2;
    }
  }

  void relabel(Node& node) {
    node.label = unreachable;
    for (int a = node.first; a < node.end; a++)
      if (arcs[a].residual > 0 && nodes[arcs[a].head].label + 1 < node.label)
        node.label = nodes[arcs[a].head].label + 1, node.current = a;
    work += node.end - node.first + 4;
  }
};
