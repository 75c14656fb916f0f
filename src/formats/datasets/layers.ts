// Which pictures are not views, but truths, masks and other maps. A folder's name counts only if the folder mirrors
// one of pictures, since a project may be called "disparity" and a scene "mask shop".
import { groupBy } from '../group-by'
import type { NamedFile } from './named-file'
import { folderSubject, isMapFile, layerOf, saysView, type Layer } from './names'

export interface Claim {
  readonly layer: Layer
  /** Whether more than the file's own name speaks for it. */
  readonly isSure: boolean
}

interface LayerFolder {
  readonly path: string
  readonly words: string
  readonly layer: Layer
  readonly isParent: boolean
}

/** The nearest first. */
function layerFolders({ folders, folderWords }: NamedFile): LayerFolder[] {
  const named = folderWords.flatMap((words, depth) => {
    const layer = layerOf(words)
    const path = folders.slice(0, depth + 1).join('/')
    return layer ? { path, words, layer, isParent: depth === folders.length - 1 } : []
  })
  return named.reverse()
}

/** The layer of each picture that is said to be one. */
export function claimedLayers(pictures: readonly NamedFile[]): Map<NamedFile, Claim> {
  const byParent = groupBy(pictures, ({ folders }) => folders.join('/'))
  const above = new Map([...byParent.values()].map(([file]) => [file.folders, layerFolders(file)]))
  const foldersOf = (file: NamedFile): LayerFolder[] => above.get(file.folders)!
  const keyOf = ({ scene, subject }: NamedFile): string => scene + subject
  const plain = groupBy(
    pictures.filter(({ words }) => !layerOf(words)),
    keyOf,
  )
  const isIn = (file: NamedFile, path: string): boolean => foldersOf(file).some((folder) => folder.path === path)
  const twinsOf = (file: NamedFile): NamedFile[] =>
    (plain.get(keyOf(file)) ?? []).filter((twin) =>
      foldersOf(twin).every(({ path, layer }) => layer === 'clean' || isIn(file, path)),
    )

  const mirrors = new Set<string>()
  for (const file of pictures)
    for (const { path } of foldersOf(file))
      if (!mirrors.has(path) && twinsOf(file).some((twin) => !isIn(twin, path))) mirrors.add(path)
  const holdsAll = new Map<string, boolean>()
  const isOneOfSeveral = (path: string): boolean => {
    if (!holdsAll.has(path))
      holdsAll.set(
        path,
        [...byParent.values()].every(([file]) => isIn(file, path)),
      )
    return !holdsAll.get(path)
  }

  function claimOf(file: NamedFile): Claim | undefined {
    const speaks = ({ path, words, layer, isParent }: LayerFolder): boolean =>
      mirrors.has(path) ||
      (!folderSubject(words) &&
        (isMapFile(file.path)
          ? layer !== 'unused' || isOneOfSeveral(path)
          : isParent && layer !== 'unused' && isOneOfSeveral(path)))
    const speaking = foldersOf(file).filter(speaks)
    const byFolder = (speaking.find(({ layer }) => layer !== 'clean') ?? speaking[0])?.layer
    const byName = layerOf(file.words)
    if (byFolder === 'unused') return { layer: byFolder, isSure: true }
    if (byName && byName !== 'unused') return { layer: byName, isSure: !!byFolder }
    const isOfView = byName && saysView(file.words + file.folderWords.at(-1))
    if (isOfView && ((!file.subject && plain.size > 0) || twinsOf(file).length > 0))
      return { layer: byName, isSure: true }
    return byFolder && { layer: byFolder, isSure: true }
  }

  return new Map(pictures.flatMap((file) => [claimOf(file)].flatMap((claim) => (claim ? [[file, claim]] : []))))
}
