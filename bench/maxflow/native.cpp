// Times libmaxflow on one graph. Usage: native SECONDS < GRAPH
// Prints the flow, and the processor milliseconds of building the graph and of cutting it. SIGPROF ends a longer cut.
#include <ctime>
#include <maxflow.h>
#include <optional>
#include <sys/time.h>
#include "problem.h"

// Debian's Boykov-Kolmogorov library.
struct Libmaxflow {
  std::optional<maxflow::Graph<double, double, double>> graph;

  void build(const Problem& problem) {
    if (graph) graph->reset();
    else graph.emplace(problem.nodes, problem.pairs + problem.variables * (problem.levels - 1));
    graph->add_node(problem.nodes);
    for (int node = 0; node < problem.nodes; node++)
      graph->add_tweights(node, std::max(problem.terminals[node], 0.0), std::max(-problem.terminals[node], 0.0));
    problem.forEachPair([&](int a, int b, double forward, double backward) { graph->add_edge(a, b, forward, backward); });
  }

  double cut() { return graph->maxflow(); }
};

static double now() {
  timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const int seconds = std::atoi(argv[1]);
  const Problem problem;
  Libmaxflow solver;
  // A solver reuses its memory between moves, so the first touch of it is not timed.
  solver.build(problem);
  const double started = now();
  solver.build(problem);
  const itimerval limit = {{0, 0}, {seconds, 0}};
  setitimer(ITIMER_PROF, &limit, nullptr);
  const double built = now(), flow = solver.cut();
  std::printf("%.17g %g %g\n", flow, built - started, now() - built);
}
