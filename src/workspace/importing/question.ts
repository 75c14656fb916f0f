// For the files whose names did not say what they are.
import { companionRole } from '../../formats/datasets/names'
import type { Candidate, Grouping, InputFile, Role } from '../api'
import type { Identity } from '../inspector/inputs'
import { isSamePicture } from './likeness'

export type Known = InputFile & Identity

/** The role of a file that cannot, or by its name and its looks should not, be an item itself. */
export function roleAlone({ name, roles, likeness }: Known): Role | undefined {
  if (roles.length === 1) return roles[0]
  const role = companionRole(name)
  return role === 'mask' && !likeness?.couldBeMask ? undefined : role
}

/** Whether a file can be what its name says to a single image. Another size is left to be refused, with that reason. */
export function suitsImage(file: Known, role: Role, image: Known): boolean {
  if (!file.likeness || !image.likeness) return true
  if (role === 'mask') return file.likeness.couldBeMask
  return role !== 'truth' || !sameSize(file, image) || isSamePicture(file.likeness.sketch, image.likeness.sketch)
}

/**
 * The files that seem to belong together: neighbours by name that show one scene, and the truths, masks and
 * calibrations beside them. Three or more pictures of one scene are a series, not pairs.
 */
export async function guessGroupings(
  files: readonly Known[],
  showOneScene: (first: Known, second: Known) => Promise<boolean>,
): Promise<Grouping[]> {
  const views = files.filter((file) => !roleAlone(file))
  const companions = files.filter(roleAlone)
  // Nothing but a pair has a calibration or a map of disparities.
  const mustBePair = views.length === 2 && companions.some(({ roles }) => roles.length === 1)
  const scenes: Known[][] = []
  for (const view of views) {
    const scene = scenes.findLast(([first]) => sameSize(first, view))
    if (scene && (mustBePair || (await showOneScene(scene.at(-1)!, view)))) scene.push(view)
    else scenes.push([view])
  }
  return scenes.flatMap(([first, second, third]): Grouping[] => {
    if (third) return []
    const fits = (file: Known): boolean =>
      second ? !file.width || sameSize(first, file) : sameSize(first, file) && suitsImage(file, roleAlone(file)!, first)
    const isOnlyOwner = scenes.filter(([other]) => sameSize(first, other)).length === 1
    const beside = (isOnlyOwner ? companions.filter(fits) : []).map((file) => [roleAlone(file), file.id])
    const main = second ? { left: first.id, right: second.id } : { image: first.id }
    return second || beside.length > 0 ? [{ files: { ...Object.fromEntries(beside), ...main } }] : []
  })
}

export function sameSize(a: Partial<Candidate>, b: Partial<Candidate>): boolean {
  return a.width === b.width && a.height === b.height
}
