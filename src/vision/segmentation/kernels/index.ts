export { seekModes, toPlanes } from './modes'
export { groupModes } from './regions'
