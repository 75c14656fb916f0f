import {
  interpolateCividis,
  interpolateInferno,
  interpolateMagma,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic'

const RAMPS = {
  turbo: interpolateTurbo,
  viridis: interpolateViridis,
  magma: interpolateMagma,
  inferno: interpolateInferno,
  cividis: interpolateCividis,
  grey: (t: number): string =>
    `rgb(${Array(3)
      .fill(Math.round(255 * t))
      .join()})`,
  /** Blue below the middle of the range and red above it, for signed differences. */
  diverging: (t: number): string => interpolateRdBu(1 - t),
}

export type ColourMap = keyof typeof RAMPS
export const COLOUR_MAPS = Object.keys(RAMPS) as readonly ColourMap[]

const tables = new Map<ColourMap, Uint8Array>()

/** d3 gives `#rrggbb` for some ramps and `rgb(r, g, b)` for others. */
function parseColour(css: string): number[] {
  return css.startsWith('#') ? css.match(/\w\w/g)!.map((hex) => parseInt(hex, 16)) : css.match(/\d+/g)!.map(Number)
}

/** 256 colours from low to high, as RGB bytes. The array is shared: do not change it. */
export function colourTable(map: ColourMap): Uint8Array {
  let table = tables.get(map)
  if (!table) {
    table = Uint8Array.from(Array.from({ length: 256 }, (_, i) => parseColour(RAMPS[map](i / 255))).flat())
    tables.set(map, table)
  }
  return table
}
