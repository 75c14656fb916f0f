import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Engine } from '../../src/solver/engine/engine'
import { FlowGraph } from '../../src/solver/flow-graph'

const engine = new Engine()
const shared = new FlowGraph(engine)

/** Grids with chains, free nodes and arcs between any nodes. */
function problems({ side, levels, extra, arcs }, capacity) {
  const size = fc.integer({ min: 1, max: side })
  const shape = fc.tuple(size, size, fc.integer({ min: 1, max: levels }), fc.nat(extra))
  const arcCapacity = fc.oneof({ arbitrary: capacity, weight: 8 }, fc.constant(0), fc.constant(Infinity))
  const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length })
  return shape.chain(([width, height, levels, extra]) => {
    const chainNodes = width * height * levels
    const node = fc.noBias(fc.nat(chainNodes + extra - 1))
    const signed = fc.tuple(capacity, fc.constantFrom(1, -1, 1, -1, 0)).map(([value, sign]) => value * sign)
    return fc
      .tuple(
        exactly(signed, chainNodes + extra),
        exactly(fc.option(fc.tuple(arcCapacity, arcCapacity)), 2 * chainNodes),
        fc.array(fc.tuple(node, node, arcCapacity, arcCapacity), { maxLength: arcs, size: 'max' }),
      )
      .map(([terminals, slots, loose]) => {
        const grid = slots.flatMap((capacities, slot) => {
          const [a, axis] = [slot >> 1, slot & 1]
          const b = a + (axis ? width : 1) * levels
          const inside = axis ? b < chainNodes : Math.floor(b / levels) % width > 0
          return capacities && inside ? [[a, b, ...capacities, axis]] : []
        })
        return { variables: width * height, levels, terminals, arcs: [...grid, ...loose.filter(([a, b]) => a !== b)] }
      })
  })
}

function cut({ variables, levels, terminals, arcs }, graph = shared) {
  graph.open(variables, levels)
  terminals.forEach((capacity, node) => {
    if (node >= variables * levels) expect(graph.addNode()).toBe(node)
    graph.addTerminal(node, 2 * capacity)
    graph.addTerminal(node, -capacity)
  })
  for (const [a, b, forward, backward, axis] of arcs)
    if (axis === undefined) graph.addArcs(a, b, forward, backward)
    else graph.addGridArcs(a, b, axis, forward, backward)
  return [...graph.cut()]
}

function allArcs({ variables, levels, arcs }) {
  const chains = Array.from({ length: variables * levels }, (_, node) => [node, node - 1, Infinity, 0])
  return [...arcs, ...chains.filter(([node]) => node % levels > 0)]
}

function cost(problem, sides, arcs = allArcs(problem)) {
  let sum = 0
  problem.terminals.forEach((capacity, node) => (sum += Math.max(0, sides[node] ? -capacity : capacity)))
  for (const [a, b, forward, backward] of arcs) if (sides[a] !== sides[b]) sum += sides[a] ? forward : backward
  return sum
}

/** Minimum cuts are closed under intersection, so the first in counting order has the smallest source side. */
function bruteForce(problem) {
  const arcs = allArcs(problem)
  let best = { cost: Infinity, sides: [] }
  for (let set = 0; set < 2 ** problem.terminals.length; set++) {
    const sides = problem.terminals.map((_, node) => (set >> node) & 1)
    const value = cost(problem, sides, arcs)
    if (value < best.cost) best = { cost: value, sides }
  }
  return best
}

/** Edmonds and Karp's method, for graphs too large to enumerate. */
function shortestPaths(problem) {
  const excess = [...problem.terminals]
  const out = excess.map(() => [])
  for (const [a, b, forward, backward] of allArcs(problem)) {
    const arc = { head: b, residual: forward }
    arc.back = { head: a, residual: backward, back: arc }
    out[a].push(arc)
    out[b].push(arc.back)
  }
  for (;;) {
    const reached = new Map(excess.flatMap((value, node) => (value > 0 ? [[node, []]] : [])))
    let end
    for (const [node, path] of reached) {
      if (excess[(end = node)] < 0) break
      for (const arc of out[node]) if (arc.residual > 0 && !reached.has(arc.head)) reached.set(arc.head, [...path, arc])
    }
    if (!(excess[end] < 0)) return excess.map((_, node) => Number(reached.has(node)))
    const path = reached.get(end)
    const start = path[0].back.head
    const flow = Math.min(excess[start], -excess[end], ...path.map((arc) => arc.residual))
    excess[start] -= flow
    excess[end] += flow
    for (const arc of path) [arc.residual, arc.back.residual] = [arc.residual - flow, arc.back.residual + flow]
  }
}

const check = (arbitrary, numRuns, predicate) => fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns })
const tiny = { side: 2, levels: 2, extra: 3, arcs: 16 }
const whole = fc.noBias(fc.nat(9))

describe('FlowGraph', () => {
  test('gives the smallest source side of a minimum cut, as brute force does', () => {
    check(problems(tiny, whole), 600, (problem) => void expect(cut(problem)).toEqual(bruteForce(problem).sides))
  })

  test('is minimal with fractional capacities of very different sizes', () => {
    const capacity = fc.tuple(whole, fc.constantFrom(1e-9, 1 / 3, 0.1, 1e6 / 7, 1e18)).map(([a, b]) => a * b)
    check(problems(tiny, capacity), 300, (problem) => {
      expect(cost(problem, cut(problem))).toBeLessThanOrEqual(bruteForce(problem).cost * (1 + 1e-12))
    })
  })

  test.each([
    ['grids', { side: 14, levels: 1, extra: 0, arcs: 0 }],
    ['grids with chains and clique nodes', { side: 8, levels: 5, extra: 6, arcs: 80 }],
    ['dense graphs', { side: 2, levels: 3, extra: 40, arcs: 300 }],
  ])('agrees with shortest augmenting paths on %s', (_, shape) => {
    check(problems(shape, whole), 100, (problem) => void expect(cut(problem)).toEqual(shortestPaths(problem)))
  })

  test('grows its memory without writing outside it', () => {
    check(problems({ side: 4, levels: 3, extra: 5, arcs: 30 }, whole), 50, (problem) => {
      const graph = new FlowGraph(engine)
      const arena = engine.arena()
      const neighbour = arena.zeros(Uint8Array, 20000)
      expect(cut(problem, graph)).toEqual(shortestPaths(problem))
      expect(neighbour.some(Boolean)).toBe(false)
      graph.release()
      arena.release()
    })
  })

  test('cuts a graph with no nodes', () => {
    expect(cut({ variables: 0, levels: 3, terminals: [], arcs: [] })).toEqual([])
  })
})
