export * from './flow/exports'
export * from './model/describe'
export { sumEnergy } from './model/energy'
export { allowLabels, fillFromWindow, findCheapest, sumWindows } from './model/starts'
export { classifyCliques, indexHubs, setCliqueScratch, setHubMemory, setSlopes } from './messages/clique-messages'
export * from './messages/cliques'
export * from './messages/marginal-costs'
export * from './messages/doubt'
export { passGridStrip } from './messages/grid-pass'
export { passLine } from './messages/pass'
export {
  clearMessages,
  quantisePairs,
  quantiseUnaries,
  setEdges,
  setLines,
  setShares,
  setBoost,
  setTrwsState,
  useCosts,
} from './messages/quantise'
export * from './messages/strengths'
export { resetProgress } from './messages/wavefront'
export { commit } from './moves/commit'
export { areDone, changeCount, missingBytes, setGraphMemory, setMove, setRegion, setWorkspace } from './moves/move'
export * from './moves/propose'
export { placeHistograms, readClock, setDoubt, setRuns, setState } from './moves/state'
