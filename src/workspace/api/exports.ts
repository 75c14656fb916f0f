export interface ExportFormat {
  readonly id: string
  readonly label: string
  readonly extension: string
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

export interface ExportCalls {
  listExportFormats(project: string, run: string): Promise<ExportFormat[]>
  /** Null when the desktop's dialog was cancelled. `scale` is for the scaled 8-bit PNG. */
  exportRun(project: string, run: string, format: string, options?: { scale?: number }): Promise<Exported | null>
}
