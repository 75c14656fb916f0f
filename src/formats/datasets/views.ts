// Finds the two views of each pair, whose paths differ only as a convention says.
import { groupBy } from '../group-by'
import type { NamedFile } from './named-file'
import { CONVENTIONS, folderSubject, type Convention } from './names'
import { stemOf } from './stem'

export interface Views {
  readonly left: NamedFile
  readonly right: NamedFile
  readonly convention: Convention
}

const stepsOf = (file: NamedFile): string[] => [...file.folderWords, file.words]

/**
 * The paths, as words, in which one view's mark is changed to another's, likeliest first: in a folder that is named
 * for nothing else, in the file's name, and everywhere. In another folder alone, the mark may be a part of a scene's
 * name, as in left_turn.
 */
function swaps(file: NamedFile, from: string, to: string, inAnyFolder: boolean): string[] {
  const steps = stepsOf(file)
  const mark = ` ${from} `
  const marked = steps.flatMap((words, i) => (words.includes(mark) ? i : [])).reverse()
  const name = marked.filter((i) => i === steps.length - 1)
  const viewFolders = marked.filter((i) => i < steps.length - 1 && !folderSubject(steps[i]))
  const telling = [...viewFolders, ...name]
  const choices = inAnyFolder
    ? [...marked.map((i) => [i]), marked]
    : telling.length
      ? [...telling.map((i) => [i]), telling, marked]
      : []
  const changed = (words: string, i: number, isLast: boolean): string => {
    const at = isLast ? words.lastIndexOf(mark) : words.indexOf(mark)
    return i < 0 ? words : `${words.slice(0, at)} ${to} ${words.slice(at + mark.length)}`
  }
  return choices.flatMap((chosen) =>
    [true, false].map((isLast) => steps.map((words, i) => changed(words, chosen.indexOf(i), isLast)).join('/')),
  )
}

function extensionOf({ path }: NamedFile): string {
  return path.slice(stemOf(path).length).toLowerCase()
}

/** Takes the pairs out of `free`. */
export function takePairs(free: Set<NamedFile>): Views[] {
  const byWords = groupBy(free, (file) => stepsOf(file).join('/'))
  const pairs: Views[] = []
  for (const inAnyFolder of [false, true])
    for (const convention of CONVENTIONS)
      for (const [words, files] of byWords) {
        const { left: mark, right: otherMark, unless } = convention
        if (!words.includes(` ${mark} `)) continue
        for (const left of files.filter((file) => free.has(file))) {
          const isInSeries = (other: string): boolean => byWords.has(other) && !other.includes(` ${unless} /`)
          if (unless && swaps(left, mark, unless, inAnyFolder).some(isInSeries)) continue
          const partners = swaps(left, mark, otherMark, inAnyFolder).flatMap((other) => byWords.get(other) ?? [])
          const available = partners.filter((other) => free.has(other))
          const right = available.find((other) => extensionOf(other) === extensionOf(left)) ?? available[0]
          if (!right) continue
          free.delete(left)
          free.delete(right)
          pairs.push({ left, right, convention })
        }
      }
  return pairs
}
