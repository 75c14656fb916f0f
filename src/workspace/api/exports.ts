import type { LengthUnit } from '../../vision/geometry/calibration'
import type { Colours, Target } from './views'

export type ExportOption = 'scale' | 'quality' | 'minConfidence' | 'unit'

export interface ExportFormat {
  readonly id: string
  readonly label: string
  readonly extension: string
  readonly options?: readonly ExportOption[]
}

export interface Exported {
  readonly name: string
  /** What the format could not hold. */
  readonly warnings: readonly string[]
  /** In a browser, the file to offer as a download. On the desktop it has been saved where the user chose. */
  readonly bytes?: Uint8Array
  /** In a browser, the files that the first refers to, each to be downloaded under its own name. */
  readonly companions?: readonly { readonly name: string; readonly bytes: Uint8Array }[]
}

export interface ExportOptions {
  /** For the scaled 8-bit PNG. */
  readonly scale?: number
  /** For JPEG and WebP, from 1 to 100. */
  readonly quality?: number
  /** Leaves out the pixels whose confidence is lower. */
  readonly minConfidence?: number
  /** Of a calibration that names none. */
  readonly unit?: LengthUnit
  /** For the colour PNG. */
  readonly colours?: Colours
  /** Names the file after its input. The desktop then asks nothing, writes to the export folder, and replaces no file. */
  readonly oneOfMany?: boolean
}

/** An export is null when the desktop's dialog was cancelled. */
export interface ExportCalls {
  listExportFormats(project: string, run: string): Promise<ExportFormat[]>
  exportRun(project: string, run: string, format: string, options?: ExportOptions): Promise<Exported | null>
  /** Saves a PNG that the window has painted. `label` says what it shows, and goes into its name. */
  exportPicture(project: string, target: Target, label: string, png: Uint8Array): Promise<Exported | null>
  /** A CSV table with a row for each run, and a last one of means. */
  exportScores(project: string, runs: readonly string[]): Promise<Exported | null>
  /** Desktop: where many runs are exported to. */
  getExportFolder(project: string): Promise<string>
  /** Desktop: lets the user choose another, and returns the one that now holds. */
  chooseExportFolder(project: string): Promise<string>
  /** Desktop. */
  showExportFolder(project: string): Promise<void>
}
