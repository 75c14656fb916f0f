// For the files whose names did not say what they are.
import type { Candidate, Grouping, Role } from '../api'
import { companionRole } from '../../formats/datasets/names'

/** More than this are a collection of single images, and no one would answer for each. */
export const MOST_ASKED = 24

/** The role of a file that cannot, or by its name should not, be an item itself. */
export function roleAlone({ name, roles }: Candidate): Role | undefined {
  return roles.length === 1 ? roles[0] : companionRole(name)
}

/** Only files of one size can belong together. */
export function isUnsure(files: readonly Candidate[]): boolean {
  const images = files.filter(({ roles }) => roles.includes('image'))
  const hasPartner = (image: Candidate): boolean => files.some((other) => other !== image && sameSize(image, other))
  return files.length <= MOST_ASKED && images.some(hasPartner)
}

/** Two pictures of one size are most likely a pair, in the order of their names. */
export function guessGroupings(files: readonly Candidate[]): Grouping[] {
  const views = files.filter((file) => !roleAlone(file))
  return views.flatMap((view): Grouping[] => {
    const alike = views.filter((other) => sameSize(view, other))
    if (alike.length > 2) return [{ files: { image: view.id } }]
    if (view !== alike[0]) return []
    const main = alike.length === 2 ? { left: view.id, right: alike[1].id } : { image: view.id }
    const beside = files.filter((file) => roleAlone(file) && (file.width ? sameSize(view, file) : 'left' in main))
    return [{ files: { ...Object.fromEntries(beside.map((file) => [roleAlone(file), file.id])), ...main } }]
  })
}

function sameSize(a: Candidate, b: Candidate): boolean {
  return a.width === b.width && a.height === b.height
}
