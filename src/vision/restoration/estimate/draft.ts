import type { Engine } from '../../../engine/engine'
import type { Canvas } from '../canvas'
import { FirstEstimate } from './first-estimate'
import type { Grain } from '../noise/removal'
import type { Observation } from '../observation'
import type { Tile } from '../tiles/tiles'

/** Paints a rough restoration of a tile whose holes are filled, in a small part of the time that a real one takes. */
export function paintDraft(engine: Engine, observation: Observation, grain: Grain, tile: Tile, canvas: Canvas): void {
  const arena = engine.arena()
  try {
    const estimate = new FirstEstimate(engine, arena, observation, tile, grain)
    estimate.sketch()
    canvas.paintTile(tile, estimate.values)
  } finally {
    arena.release()
  }
}
