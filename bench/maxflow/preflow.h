#pragma once
#include <algorithm>
#include "problem.h"

// What push-relabel and pseudoflow share: each node's arcs in one row, and a terminal capacity as a signed excess.
struct Preflow {
  struct Arc { double residual; int head, reverse; };
  struct Node { double excess; int first, end, current, label; };
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  double demand;
  int unreachable;

  void build(const Problem& problem) {
    nodes.assign(problem.nodes, Node{});
    unreachable = problem.nodes + 1;
    problem.forEachPair([&](int a, int b, double, double) { nodes[a].end++, nodes[b].end++; });
    int count = 0;
    demand = 0;
    for (int v = 0; v < problem.nodes; v++) {
      const int degree = nodes[v].end;
      nodes[v] = {problem.terminals[v], count, count, count, 0};
      count += degree;
      demand += std::max(-problem.terminals[v], 0.0);
    }
    arcs.resize(count);
    problem.forEachPair([&](int a, int b, double forward, double backward) {
      const int out = nodes[a].end++, back = nodes[b].end++;
      arcs[out] = {forward, b, back};
      arcs[back] = {backward, a, out};
    });
  }

  void push(int v, Arc& arc, double flow) {
    arc.residual -= flow, arcs[arc.reverse].residual += flow;
    nodes[v].excess -= flow, nodes[arc.head].excess += flow;
  }

  // Sends the flow of every path of one arc, which both methods gain by.
  void cancelNeighbours() {
    for (int v = 0; v < int(nodes.size()); v++)
      for (int a = nodes[v].first; a < nodes[v].end && nodes[v].excess > 0; a++) {
        const double wanted = -nodes[arcs[a].head].excess;
        if (wanted > 0) push(v, arcs[a], std::min({nodes[v].excess, wanted, arcs[a].residual}));
      }
  }

  // Labels each node with its distance to a deficit. Returns those with an excess that can reach one, farthest first.
  std::vector<int> relabelAll() {
    std::vector<int> reached, active;
    for (int v = 0; v < int(nodes.size()); v++) {
      nodes[v].current = nodes[v].first;
      nodes[v].label = nodes[v].excess < 0 ? 0 : unreachable;
      if (nodes[v].excess < 0) reached.push_back(v);
    }
    for (size_t i = 0; i < reached.size(); i++) {
      const Node& node = nodes[reached[i]];
      for (int a = node.first; a < node.end; a++) {
        Node& other = nodes[arcs[a].head];
        if (other.label != unreachable || arcs[arcs[a].reverse].residual == 0) continue;
        other.label = node.label + 1;
        reached.push_back(arcs[a].head);
        if (other.excess > 0) active.push_back(arcs[a].head);
      }
    }
    return {active.rbegin(), active.rend()};
  }

  double flow() const {
    double unmet = 0;
    for (const Node& node : nodes) unmet += std::max(-node.excess, 0.0);
    return demand - unmet;
  }
};
