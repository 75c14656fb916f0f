// A file as its path describes it. Data sets keep a scene's files side by side, or in trees that mirror each other:
// frames_cleanpass/A/0000/left/0006.png and disparity/A/0000/left/0006.pfm have one scene and one subject.
import { calibrationByName, fileSubject, folderSubject, wordsOf } from './names'
import { stemOf } from './stem'

export interface NamedFile {
  readonly path: string
  /** The folders above it, from the top. */
  readonly folders: readonly string[]
  /** The words of each of those. */
  readonly folderWords: readonly string[]
  /** The words of its own name. */
  readonly words: string
  /** Its folders without the words for a view or a layer, each followed by "/". */
  readonly scene: string
  /** Its name without those words. */
  readonly subject: string
  readonly calibration?: 'named' | 'possible'
}

const IN_ORDER = new Intl.Collator('en', { numeric: true })

/** In the order of their paths. */
export function describeFiles(paths: readonly string[]): NamedFile[] {
  const places = new Map<string, Pick<NamedFile, 'folders' | 'folderWords' | 'scene'>>()
  return paths.toSorted(IN_ORDER.compare).map((path) => {
    const folders = stemOf(path).split('/')
    const words = wordsOf(folders.pop()!)
    const parent = folders.join('/')
    if (!places.has(parent)) {
      const folderWords = folders.map(wordsOf)
      const scene = folderWords.map(folderSubject).flatMap((subject) => (subject ? `${subject}/` : []))
      places.set(parent, { folders, folderWords, scene: scene.join('') })
    }
    const calibration = calibrationByName(path)
    return { path, ...places.get(parent)!, words, subject: fileSubject(words, !!calibration), calibration }
  })
}

/** The words of a file's name, and of those of its folders that the other file has not. */
export function wordsApart(file: NamedFile, other: NamedFile): string {
  return [...file.folderWords.filter((words) => !other.folderWords.includes(words)), file.words].join('/')
}
