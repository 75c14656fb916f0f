import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Engine } from '../../src/engine/engine'
import { FlowGraph } from '../../src/solver/flow-graph'
import { kernelModule } from '../../src/solver/kernels.generated'
import { seededRandom } from '../../src/solver/random'

const engine = new Engine()
const shared = new FlowGraph(engine)
const kernels = engine.kernels(kernelModule)
const GUARD_BYTES = 256
const RUBBISH = 0xa5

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
        return { variables: width * height, levels, terminals, arcs: [...grid, ...loose] }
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
    const reached = new Map(excess.flatMap((value, node) => (value > 0 ? [[node, undefined]] : [])))
    for (const node of reached.keys())
      for (const arc of out[node]) if (arc.residual > 0 && !reached.has(arc.head)) reached.set(arc.head, arc)
    const ends = [...reached.keys()].filter((node) => excess[node] < 0)
    if (ends.length === 0) return excess.map((_, node) => Number(reached.has(node)))
    for (const end of ends) {
      const path = []
      for (let arc = reached.get(end); arc; arc = reached.get(arc.back.head)) path.push(arc)
      const start = path.at(-1).back.head
      const flow = Math.min(excess[start], -excess[end], ...path.map((arc) => arc.residual))
      excess[start] -= flow
      excess[end] += flow
      for (const arc of path) [arc.residual, arc.back.residual] = [arc.residual - flow, arc.back.residual + flow]
    }
  }
}

/**
 * A grid fed through a few narrow arcs by two nodes of its own, so that deep trees lose their roots whole. Some of its
 * pairs are listed, not in the grid.
 */
function deepProblem(seed) {
  const random = seededRandom(seed)
  const below = (limit) => Math.floor(random() * limit)
  const [width, levels] = [60, 1 + (seed % 2)]
  const nodes = width * width * levels
  const arcs = []
  for (let a = 0; a < nodes; a++)
    for (const axis of [0, 1]) {
      const b = a + (axis ? width : 1) * levels
      const inside = axis ? b < nodes : Math.floor(b / levels) % width > 0
      if (inside) arcs.push([a, b, below(7), below(7), below(5) ? axis : undefined])
    }
  for (let i = 0; i < 4; i++)
    arcs.push([nodes, below(nodes / 8), 1 + below(9), 0], [nodes - 1 - below(nodes / 8), nodes + 1, 1 + below(9), 0])
  return { variables: width * width, levels, terminals: [...Array(nodes).fill(0), 99, -99], arcs }
}

/** Loads a problem into memory of exactly the size that it asks for, between two guards, all filled with rubbish. */
function loadTightly(arena, { variables, levels, terminals, arcs }) {
  const records = arcs.flatMap(([a, b, forward, backward, axis = -1]) => [a, b, axis, forward, backward])
  const lists = [arena.copy(Float64Array, terminals), arcs.length, arena.copy(Float64Array, records)]
  const load = (memory, bytes) => kernels.loadGraph(memory, bytes, variables, levels, terminals.length, ...lists)
  const bytes = kernels.bytesNeeded(load(arena.empty(Uint8Array, 256), 256))
  const memory = arena.empty(Uint8Array, bytes + 2 * GUARD_BYTES).fill(RUBBISH)
  const guards = [memory.subarray(0, GUARD_BYTES), memory.subarray(-GUARD_BYTES)]
  return { guards, load: (missing = 0) => load(memory.subarray(GUARD_BYTES), bytes - missing) }
}

function cutInSlices(problem, work) {
  const arena = engine.arena()
  const { guards, load } = loadTightly(arena, problem)
  expect(kernels.startFlow(load(1))).toBe(0)
  const graph = load()
  expect(kernels.startFlow(graph)).toBe(1)
  let pauses = 0
  while (!kernels.continueFlow(graph, work)) pauses++
  const sides = arena.empty(Uint8Array, problem.terminals.length)
  kernels.listSides(graph, sides)
  expect(guards.every((guard) => guard.every((byte) => byte === RUBBISH))).toBe(true)
  const outcome = { sides: [...sides], pauses }
  arena.release()
  return outcome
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

  test.each([1, 2, 3, 4, 5, 6])('agrees with them where deep trees are cut off, seed %i', (seed) => {
    const problem = deepProblem(seed)
    expect(cutInSlices(problem, 1000).sides).toEqual(shortestPaths(problem))
  })

  test('keeps a reattached node that loses one parent while another was reattached with it', () => {
    const [first, first2, first3, second, second2, fragile, steady, steady2, lasting, child, sink] = Array(11).keys()
    // So many orphans that the rest are reattached at once, and so many sinks that only the source's tree grows.
    const crowd = Array.from({ length: 5000 }, (_, i) => sink + 1 + i)
    const sinks = Array(50000).fill(-1)
    const terminals = [1, 0, 0, 1, 0, 0, 1, 0, 0, 0, -2, ...crowd.map(() => 0), ...sinks]
    const paths = [
      ...[...crowd, lasting].map((node) => [first, node]),
      ...[...crowd, lasting].map((node) => [steady2, node]),
      [steady, steady2],
      [lasting, child],
      [fragile, child],
      [first, first2, first3, sink],
      [second, second2, fragile, sink],
    ]
    const arcs = paths.flatMap((path) => path.slice(1).map((head, i) => [path[i], head, 9, 0]))
    const sides = cut({ variables: 0, levels: 1, terminals, arcs })
    expect(sides.flatMap((side, node) => (side ? [node] : []))).toEqual([steady, steady2, lasting, child, ...crowd])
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

describe('a cut in slices', () => {
  test('is the same wherever it pauses, even with rounding, and stays inside its memory', () => {
    const thirds = whole.map((value) => value / 3)
    let pauses = 0
    check(problems({ side: 6, levels: 3, extra: 8, arcs: 80 }, thirds), 60, (problem) => {
      const outcome = cutInSlices(problem, 1)
      expect(outcome.sides).toEqual(cut(problem))
      pauses += outcome.pauses
    })
    expect(pauses).toBeGreaterThan(60)
  })

  test('takes work in proportion to a long path that loses its root', () => {
    const length = 40000
    const terminals = Array(length).fill(0).with(0, 1).with(-1, -2)
    const arcs = Array.from({ length: length - 1 }, (_, node) => [node, node + 1, 3, 3])
    const { sides, pauses } = cutInSlices({ variables: length, levels: 1, terminals, arcs }, length)
    expect(sides.includes(1)).toBe(false)
    expect(pauses).toBeLessThan(20)
  })
})

test('listGraph gives back the graph that was loaded', () => {
  check(problems({ side: 4, levels: 3, extra: 3, arcs: 12 }, whole), 40, (problem) => {
    const { variables, levels, terminals } = problem
    const arena = engine.arena()
    const graph = loadTightly(arena, problem).load()
    const list = arena.empty(Float64Array, kernels.listLength(graph))
    kernels.listGraph(graph, levels, list)
    const arcs = problem.arcs.filter(([a, b]) => a !== b)
    const start = 4 + terminals.length
    expect([...list.subarray(0, start)].join()).toBe(
      [variables, levels, terminals.length, arcs.length, ...terminals].join(),
    )
    expect(arcs.map((_, i) => list.subarray(start + 5 * i, start + 5 * i + 5).join()).sort()).toEqual(
      arcs.map(([a, b, forward, backward, axis = -1]) => [a, b, axis, forward, backward].join()).sort(),
    )
    arena.release()
  })
})
