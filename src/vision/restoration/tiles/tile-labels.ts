import type { Labeling, Model } from '../../../solver/model'
import type { LabelMap } from '../../types'
import type { Rectangle, Tile } from './tiles'

type Banded = Model & { readonly origins: Int32Array }

/** Visits each row of `part` in each colour, with where it begins among the tile's variables and in the whole map. */
function forEachRow(
  map: LabelMap,
  tile: Tile,
  part: Rectangle,
  model: Model,
  visit: (variable: number, at: number) => void,
): void {
  const colours = model.variables / (tile.width * tile.height)
  for (let colour = 0; colour < colours; colour++)
    for (let y = part.top; y < part.top + part.height; y++)
      visit(
        (colour * tile.height + y - tile.top) * tile.width + part.left - tile.left,
        ((colour * map.height) / colours + y) * map.width + part.left,
      )
}

/** Writes the positions of a tile's core into the map of the whole image. */
export function storeLabels(map: LabelMap, tile: Tile, model: Banded, labeling: Labeling): void {
  forEachRow(map, tile, tile.core, model, (variable, at) => {
    for (let x = 0; x < tile.core.width; x++) map.data[at + x] = model.origins[variable + x] + labeling[variable + x]
  })
}

/** The tile's labels that are nearest to the positions in a map of the whole image. */
export function loadLabels(map: LabelMap, tile: Tile, model: Banded): Labeling {
  const labeling = new Uint16Array(model.variables)
  forEachRow(map, tile, tile, model, (variable, at) => {
    for (let x = 0; x < tile.width; x++)
      labeling[variable + x] = Math.min(model.labels - 1, Math.max(0, map.data[at + x] - model.origins[variable + x]))
  })
  return labeling
}
