#pragma once
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

// A graph as the kernel `listGraph` writes it, read from standard input.
struct Problem {
  int variables, levels, nodes, pairs;
  std::vector<double> terminals, arcs;

  Problem() {
    const auto header = read(4);
    variables = header[0], levels = header[1], nodes = header[2], pairs = header[3];
    terminals = read(nodes);
    arcs = read(5 * size_t(pairs));
  }

  // Calls visit(a, b, forward, backward), for the chains too.
  template <class Visit> void forEachPair(Visit visit) const {
    for (int first = 0; first < variables * levels; first += levels)
      for (int node = first + 1; node < first + levels; node++) visit(node, node - 1, INFINITY, 0.0);
    for (size_t at = 0; at < arcs.size(); at += 5) visit(int(arcs[at]), int(arcs[at + 1]), arcs[at + 3], arcs[at + 4]);
  }

 private:
  static std::vector<double> read(size_t count) {
    std::vector<double> values(count);
    if (std::fread(values.data(), sizeof(double), count, stdin) != count) std::exit(1);
    return values;
  }
};
