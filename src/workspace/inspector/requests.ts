import { exportRun } from '../../jobs/exports/export-run'
import { couldBePair, describeItem, identify, makeSyntheticModel, splitPair, encodeMask } from './inputs'
import { exportColoured, fileThumbnail, readLayer, thumbnail } from './layers'
import { energyLayer, inspectCliques, probe } from './models'
import { cloudOf, laterCalibrationOf } from './depth'
import { score } from './scores'
import { previewSegments, tryOnCrop } from './previews'

export const REQUESTS = {
  identify,
  couldBePair,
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
  tryOnCrop,
  energyLayer,
  probe,
  inspectCliques,
}

export type Requests = typeof REQUESTS
