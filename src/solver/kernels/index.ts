export * from './flow/exports'
export * from './model/describe'
export { sumEnergy } from './model/energy'
export { fillFromWindow, findCheapest, sumWindows } from './model/starts'
export * from './messages/cliques'
export * from './messages/doubt'
export { passGridStrip } from './messages/grid-pass'
export { passLine } from './messages/pass'
export {
  clearMessages,
  countStrengths,
  quantisePairs,
  quantiseUnaries,
  setEdges,
  setLines,
  setTrwsState,
  useCosts,
} from './messages/quantise'
export { resetProgress } from './messages/wavefront'
export { commit } from './moves/commit'
export { areDone, changeCount, missingBytes, setGraphMemory, setMove, setRegion, setWorkspace } from './moves/move'
export * from './moves/propose'
export { placeHistograms, readClock, setDoubt, setRuns, setState } from './moves/state'
