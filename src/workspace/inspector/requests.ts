import { exportRun } from '../../jobs/exports/export-run'
import { describeItem, identify, makeSyntheticModel, splitPair, encodeMask } from './inputs'
import { exportColoured, fileThumbnail, readLayer, thumbnail } from './layers'
import { energyLayer, inspectCliques, probe } from './models'
import { cloudOf, laterCalibrationOf } from './depth'
import { score } from './scores'
import { previewSegments } from './segments'

export const REQUESTS = {
  identify,
  describeItem,
  splitPair,
  encodeMask,
  makeSyntheticModel,
  readLayer,
  thumbnail,
  fileThumbnail,
  score,
  cloudOf,
  laterCalibrationOf,
  exportRun,
  exportColoured,
  previewSegments,
  energyLayer,
  probe,
  inspectCliques,
}

export type Requests = typeof REQUESTS
