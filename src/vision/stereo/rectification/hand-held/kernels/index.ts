export { describe, descriptorScratchBytes, nearestTwo } from './descriptors'
export { resample } from './resample'
export { blur, findExtrema, greyRows, halve } from './scale-space'
