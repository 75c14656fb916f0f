import type { Role } from '../../formats/datasets/role'
import type { Settings } from './json'

export type { Role }

export interface InputFile {
  /** Changes with the content, so it can key a cache. */
  readonly id: string
  readonly name: string
}

export type InputFiles = Readonly<Partial<Record<Role, InputFile>>>

export interface Item {
  readonly id: string
  readonly name: string
  readonly kind: 'pair' | 'image' | 'model'
  readonly width: number
  readonly height: number
  readonly files: InputFiles
  /** What the item itself implies, such as the range in its calibration. Start the form from these. */
  readonly settings: Settings
  /** A scaled truth's values per pixel of disparity. `unknown` until the user gives it with `setTruthScale`. */
  readonly truthScale?: number | 'unknown'
  /** An image has pixels with no data, which can be filled without a mask. */
  readonly hasGaps?: boolean
}

/** `name` may hold the folders that the file was dropped in, joined by "/". Paths come from `Connection.pathOf`. */
export type Source = { readonly name: string; readonly bytes: Uint8Array } | { readonly path: string }

/** How one file holds two views. `crossed` is side by side with the right view first. */
export type PairLayout = 'side-by-side' | 'crossed' | 'over-under'

export interface ItemCalls {
  renameItem(project: string, item: string, name: string): Promise<void>
  deleteItem(project: string, item: string): Promise<string>
  /**
   * Sets, replaces or, with null, removes one file, and returns a token for `undoDelete`. A `right` makes a pair of an
   * image that has no runs.
   */
  attachFile(project: string, item: string, role: Role, source: Source | null): Promise<string | undefined>
  swapViews(project: string, item: string): Promise<void>
  /** Adds a pair made of an image's two halves, and returns its id. */
  splitImage(project: string, item: string, layout: PairLayout): Promise<string>
  setTruthScale(project: string, item: string, scale: number): Promise<void>
  /** One byte for each of the image's pixels, non-zero to fill. */
  saveMask(project: string, item: string, mask: Uint8Array): Promise<void>
}
