/** Every name that a run may write in its folder. Nothing else there is ever touched. */
export const RUN_FILES = {
  record: 'run.json',
  log: 'energy.csv',
  labels: 'labels.png',
  labelList: 'labels.txt',
  disparity: 'disparity.pfm',
  preview: 'preview.png',
  confidence: 'confidence.png',
  occlusion: 'occlusion.png',
  segments: 'segments.png',
  restored: 'restored.png',
  restoredTiff: 'restored.tif',
  start: 'start.png',
  checkpoint: 'checkpoint.bin',
} as const

export const FORMAT_VERSION = 1

export const LOG_COLUMNS = ['seconds', 'phase', 'interval', 'energy', 'data', 'pairs', 'cliques', 'lowerBound'] as const
