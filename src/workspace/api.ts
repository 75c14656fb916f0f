import type { Energy } from '../solver/model'
import type { SolverName, Step, Termination } from '../solver/solution'
import type { FloatMap, Image, Mask, Segments, Suggestion } from '../vision/types'
import type { Command } from './client/commands'

export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json }

/** Only what differs from the preset need be given. */
export type Settings = Readonly<Record<string, Json>>

export interface Preferences {
  readonly theme: 'system' | 'light' | 'dark'
}

export interface Environment {
  /** Under Electron. The calls marked "desktop" are refused elsewhere. */
  readonly desktop: boolean
  readonly platform: string
  readonly projectsFolder: string
  /** The project that was open last, if it is still there. */
  readonly lastProject?: string
  readonly preferences: Preferences
}

export interface ProjectEntry {
  readonly id: string
  readonly name: string
  readonly folder: string
  readonly modifiedAt: string
  readonly items: number
  /** Why it cannot be opened. */
  readonly problem?: string
}

export interface Project {
  readonly id: string
  readonly name: string
  readonly folder: string
  /** Why nothing can be changed: the folder is read-only, or another process has the project open. */
  readonly readOnly?: string
  readonly items: readonly Item[]
  /** Oldest first. */
  readonly runs: readonly Run[]
  readonly sweeps: readonly Sweep[]
  /** What `saveView` was given last, or null. */
  readonly view: Json
}

/** A pair's mask marks the pixels that are scored, an image's those to fill. An image's truth is the clean image. */
export type Role = 'left' | 'right' | 'image' | 'truth' | 'mask' | 'calibration' | 'segments' | 'model'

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
}

export type Task = 'stereo' | 'denoise' | 'inpaint' | 'solve'

export interface Score {
  readonly key: string
  readonly label: string
  readonly value: number
  readonly unit: string
  readonly better: 'lower' | 'higher'
  /** The first of these stands for the run where there is room for one figure. */
  readonly isHeadline: boolean
}

export interface RunSummary {
  /** In full, with what was estimated filled in. */
  readonly settings: Settings
  readonly energy: Energy
  readonly lowerBound: number | null
  readonly boundScope?: string
  /** `cancelled` after Stop. */
  readonly termination: Termination
  readonly seconds: number
  readonly warnings: readonly string[]
  readonly suggestions: readonly Suggestion[]
  /** Two runs' energies can be compared when their keys are equal. */
  readonly energyKey: string
}

export type RunState =
  | { readonly status: 'queued' }
  /** `since` is in milliseconds, as `Date.now` gives them. */
  | { readonly status: 'running'; readonly since: number; readonly stopping: boolean }
  | { readonly status: 'finished'; readonly summary: RunSummary }
  /** `retryRun` answers the last three. An interrupted run goes on from its checkpoint. */
  | { readonly status: 'failed' | 'interrupted' | 'damaged'; readonly message: string }

export interface Run {
  readonly id: string
  readonly item: string
  /** "Run 3", until it is renamed. */
  readonly name: string
  readonly task: Task
  readonly createdAt: string
  /** As they were asked for. */
  readonly settings: Settings
  /** The item's files when the run was started. */
  readonly files: InputFiles
  readonly startedFrom?: string
  readonly sweep?: string
  /** A live re-run, which the item's next one replaces unless `keepRun` is called. */
  readonly draft: boolean
  readonly state: RunState
  /** Against the item's truth. They arrive shortly after the run finishes. */
  readonly scores?: readonly Score[]
}

export interface RunRequest {
  readonly task: Task
  readonly settings: Settings
  /** A finished run of the same item, whose labeling this one starts from. */
  readonly startFrom?: string
  /** Makes a draft: it goes ahead of the queue, on the worker that holds the item's costs, and ends earlier drafts. */
  readonly live?: boolean
}

export interface Axis {
  readonly key: string
  readonly values: readonly Json[]
}

export interface Sweep {
  readonly id: string
  readonly item: string
  /** One or two. Each of its runs has its own value under each axis's key. */
  readonly axes: readonly Axis[]
}

export interface RunProgress {
  readonly project: string
  readonly run: string
  readonly stage: string
  readonly fraction: number
  /** The rows of the energy log from number `firstStep` on. `getLog` gives all of them. */
  readonly steps: readonly Step[]
  readonly firstStep: number
  /** Counts the live pictures. When it rises, `getLayer` has a newer `result`. */
  readonly frame: number
}

/** `name` may hold the folders that the file was dropped in, joined by "/". Paths come from `Connection.pathOf`. */
export type Source = { readonly name: string; readonly bytes: Uint8Array } | { readonly path: string }

/** How one file holds two views. `crossed` is side by side with the right view first. */
export type PairLayout = 'side-by-side' | 'crossed' | 'over-under'

export interface Candidate extends InputFile {
  readonly width?: number
  readonly height?: number
  /** The roles that its content allows. */
  readonly roles: readonly Role[]
}

/** The ids of one item's files: `left` and `right`, or `image`. An `image` with a `layout` is split into a pair. */
export interface Grouping {
  readonly files: Readonly<Partial<Record<Role, string>>>
  readonly layout?: PairLayout
}

export interface ImportQuestion {
  readonly id: string
  readonly files: readonly Candidate[]
  /** The likeliest answer. */
  readonly guess: readonly Grouping[]
}

export interface ImportResult {
  /** The items that were added or changed. */
  readonly items: readonly string[]
  readonly refused: readonly { readonly name: string; readonly reason: string }[]
  /** The files whose names did not say what they are. */
  readonly question?: ImportQuestion
}

export interface Sample {
  readonly id: string
  readonly name: string
  readonly description: string
  readonly task: Task
}

/** With a run, the inputs are those that the run had. */
export interface Target {
  readonly item: string
  readonly run?: string
}

export type LayerName =
  | 'left'
  | 'right'
  | 'image'
  | 'anaglyph'
  | 'truth'
  | 'mask'
  | 'segments'
  | 'result'
  | 'error'
  | 'energy'
  | 'confidence'
  | 'occlusion'

export type Layer =
  | ({ readonly kind: 'image' } & Image)
  /** `range` spans the finite values. */
  | ({ readonly kind: 'values'; readonly unit: string; readonly range: readonly [number, number] } & FloatMap)
  | ({ readonly kind: 'mask' } & Mask)
  | ({ readonly kind: 'segments' } & Segments)

/** 8-bit RGBA, as ImageData takes it. */
export interface Thumbnail {
  readonly width: number
  readonly height: number
  readonly data: Uint8Array
}

export interface Probe {
  /** The disparity, the restored samples or the label. */
  readonly value: readonly number[]
  /** The data cost of each label. `values` are the labels themselves, or for a pair their disparities. */
  readonly curve?: { readonly values: readonly number[]; readonly costs: readonly number[]; readonly chosen: number }
  /** Where the pixel lies in the right view. */
  readonly match?: { readonly x: number; readonly y: number }
  /** In the calibration's unit of length. */
  readonly depth?: number
}

export interface CliqueReport {
  /** Its pixels, as y * width + x. */
  readonly members: Int32Array
  readonly weight: number
  readonly truncation: number
  readonly m: number
  readonly cost: number
  /** Positions are then labels less the surface that was fitted to the clique, such as a segment's plane. */
  readonly isRelative: boolean
  /** How many members lie at each position, from `first` up. */
  readonly histogram: { readonly first: number; readonly counts: readonly number[] }
  /** The m pairs that make the cost, the widest first. */
  readonly pairs: readonly {
    readonly low: number
    readonly high: number
    readonly distance: number
    readonly truncated: boolean
    readonly cost: number
  }[]
}

export interface PointCloud {
  /** x right, y down, z away from the camera. */
  readonly positions: Float32Array
  readonly colours: Uint8Array
  readonly metric: boolean
}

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

/** Everything that the window can ask for. A refusal is an Error whose message is fit to show. */
export interface Api {
  getEnvironment(): Promise<Environment>
  setPreferences(preferences: Preferences): Promise<void>

  /** The most recent first. */
  listProjects(): Promise<ProjectEntry[]>
  createProject(name: string): Promise<Project>
  openProject(project: string): Promise<Project>
  /** Desktop: asks for a project's folder. */
  chooseProject(): Promise<Project | null>
  renameProject(project: string, name: string): Promise<void>
  duplicateProject(project: string): Promise<Project>
  /** Every delete returns a token for `undoDelete`. */
  deleteProject(project: string): Promise<string>
  undoDelete(token: string): Promise<void>
  saveView(project: string, view: Json): Promise<void>
  /** Desktop. */
  showInFolder(project: string, run?: string): Promise<void>

  listSamples(): Promise<Sample[]>
  getSampleThumbnail(sample: string, size: number): Promise<Thumbnail>
  addSample(project: string, sample: string): Promise<ImportResult>
  /** A truth, mask, calibration or right view that comes by itself goes to `item`, the one on show. */
  importFiles(project: string, sources: readonly Source[], item?: string): Promise<ImportResult>
  /** Desktop: the native dialog. Empty when it was cancelled. */
  chooseSources(kind: 'files' | 'folder'): Promise<Source[]>
  getCandidateThumbnail(project: string, question: string, file: string, size: number): Promise<Thumbnail>
  /** No groupings cancel the question. */
  answerImport(project: string, question: string, groupings: readonly Grouping[]): Promise<ImportResult>
  /** Returns the new item's id. */
  addSyntheticModel(project: string, settings: Settings): Promise<string>

  renameItem(project: string, item: string, name: string): Promise<void>
  deleteItem(project: string, item: string): Promise<string>
  /** Sets, replaces or, with null, removes one file. A `right` makes a pair of an image that has no runs. */
  attachFile(project: string, item: string, role: Role, source: Source | null): Promise<void>
  swapViews(project: string, item: string): Promise<void>
  /** Adds a pair made of an image's two halves, and returns its id. */
  splitImage(project: string, item: string, layout: PairLayout): Promise<string>
  setTruthScale(project: string, item: string, scale: number): Promise<void>
  /** One byte for each of the image's pixels, non-zero to fill. */
  saveMask(project: string, item: string, mask: Uint8Array): Promise<void>

  /** Returns the run's id. */
  startRun(project: string, item: string, request: RunRequest): Promise<string>
  /** Returns the sweep's id. */
  startSweep(project: string, item: string, request: RunRequest, axes: readonly Axis[]): Promise<string>
  /** A sweep over solvers, whose runs take turns so that their times compare. */
  raceSolvers(project: string, item: string, request: RunRequest, solvers: readonly SolverName[]): Promise<string>
  /** A running run finishes with its best labeling so far. A queued one becomes `interrupted`. */
  stopRuns(project: string, runs: readonly string[]): Promise<void>
  /** A new run with the same inputs and settings, starting from this one's result. Returns its id. */
  continueRun(project: string, run: string): Promise<string>
  retryRun(project: string, run: string): Promise<void>
  keepRun(project: string, run: string): Promise<void>
  renameRun(project: string, run: string, name: string): Promise<void>
  deleteRuns(project: string, runs: readonly string[]): Promise<string>
  getLog(project: string, run: string): Promise<Step[]>
  getCommandLine(project: string, run: string): Promise<string>

  listLayers(project: string, target: Target): Promise<LayerName[]>
  /** While a run is running, its `result` is the latest live picture. */
  getLayer(project: string, target: Target, layer: LayerName): Promise<Layer>
  /** Of the run's result, or of the item's first input. `size` bounds the longer side. */
  getThumbnail(project: string, target: Target, size: number): Promise<Thumbnail>
  previewSegments(project: string, item: string, request: RunRequest): Promise<Layer>
  /** The first probe of a run builds its model again, which takes a moment. */
  probe(project: string, run: string, x: number, y: number): Promise<Probe>
  /** The cliques that hold a pixel, the costliest first, and no more than eight. */
  inspectCliques(project: string, run: string, x: number, y: number): Promise<CliqueReport[]>
  getPointCloud(project: string, run: string, maxPoints: number): Promise<PointCloud>

  listExportFormats(project: string, run: string): Promise<ExportFormat[]>
  /** Null when the desktop's dialog was cancelled. `scale` is for the scaled 8-bit PNG. */
  exportRun(project: string, run: string, format: string, options?: { scale?: number }): Promise<Exported | null>
}

/** A change's `project` event arrives before the answer to the call that made it. */
export interface Events {
  /** The whole of an open project, whenever anything in it but its view changes. */
  project: Project
  /** `listProjects` has a new answer. */
  projects: null
  progress: RunProgress
  /** Desktop: the user chose this in the native menu. */
  command: Command
  /** Desktop: the user chose a recent project, or opened files or a project with the app. */
  open: { readonly project: string } | { readonly sources: readonly Source[] }
  /** Something went wrong outside any call, such as a save to a full disk. */
  notice: string
  /** In a browser the server can go away. After `restored`, open the project again. */
  connection: 'lost' | 'restored'
}
