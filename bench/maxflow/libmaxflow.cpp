// Times Debian's libmaxflow on one graph. Usage: libmaxflow FILE REPEATS
// The file holds doubles: variables, levels, nodes, pairs; each node's terminal; then a, b, axis, forward and backward
// for each pair of arcs. Prints the flow, and the least milliseconds taken to build the graph and to cut it.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <maxflow.h>
#include <vector>

static double now() {
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

static std::vector<double> read(std::ifstream& in, size_t count) {
  std::vector<double> values(count);
  if (!in.read(reinterpret_cast<char*>(values.data()), count * sizeof(double))) std::exit(1);
  return values;
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::ifstream in(argv[1], std::ios::binary);
  const auto header = read(in, 4);
  const int variables = header[0], levels = header[1], nodes = header[2], pairs = header[3];
  const auto terminals = read(in, nodes), arcs = read(in, 5 * size_t(pairs));

  maxflow::Graph<double, double, double> graph(nodes, pairs + variables * (levels - 1));
  double flow = 0, building = INFINITY, cutting = INFINITY;
  for (int repeat = std::atoi(argv[2]); repeat > 0; repeat--) {
    const double start = now();
    graph.reset();
    graph.add_node(nodes);
    for (int node = 0; node < nodes; node++)
      graph.add_tweights(node, std::max(terminals[node], 0.0), std::max(-terminals[node], 0.0));
    for (int first = 0; first < variables * levels; first += levels)
      for (int node = first + 1; node < first + levels; node++) graph.add_edge(node, node - 1, INFINITY, 0);
    for (size_t at = 0; at < arcs.size(); at += 5) graph.add_edge(arcs[at], arcs[at + 1], arcs[at + 3], arcs[at + 4]);
    const double built = now();
    flow = graph.maxflow();
    cutting = std::min(cutting, now() - built);
    building = std::min(building, built - start);
  }
  std::printf("%.17g %g %g\n", flow, building, cutting);
}
