export { findSources, halveLevel, measureContrast } from './level'
export { inheritMatches, offsetCosts, scatterMatches, searchMatches, vote } from './patch-match'
export { coarsenGrid, correct, relaxGrid, restrictResidual } from './poisson'
