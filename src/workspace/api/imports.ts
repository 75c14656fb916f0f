import type { InputFile, PairLayout, Role, Source } from './items'
import type { Settings } from './json'
import type { Task } from './runs'
import type { Thumbnail } from './views'

export interface Candidate extends InputFile {
  readonly width?: number
  readonly height?: number
  /** The roles that its content allows. */
  readonly roles: readonly Role[]
  /** What its name says that it is to an item that exists, and the file that it would replace. */
  readonly claim?: { readonly item: string; readonly itemName: string; readonly role: Role; readonly replaces?: string }
}

/** The ids of one item's files: `left` and `right`, or `image`. An `image` with a `layout` is split into a pair. */
export interface Grouping {
  readonly files: Readonly<Partial<Record<Role, string>>>
  readonly layout?: PairLayout
  /** An item that exists, which takes the files. No new one is then made. */
  readonly item?: string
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
  /** The files that an existing item took, each with the name of the one that it replaced and a token for `undoDelete`. */
  readonly attached: readonly {
    readonly item: string
    readonly role: Role
    readonly name: string
    readonly replaced?: string
    readonly token: string
  }[]
  /** The files whose names did not say what they are. */
  readonly question?: ImportQuestion
}

export interface Sample {
  readonly id: string
  readonly name: string
  readonly description: string
  readonly task: Task
}

export interface ImportCalls {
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
}
