import type { Candidate, Grouping, ImportQuestion, PairLayout, Role } from '../../workspace/api'
import { LAYOUT_LABELS, ROLE_LABELS } from './roles'

/** What the user says that a file is. A layout means an image that holds both views, and `claim` grants its claim. */
export type Use = Role | PairLayout | 'claim' | 'skip'

interface Assignment {
  readonly file: Candidate
  use: Use
  /** The id of the file that leads the item which this one goes with. */
  owner: string
}

const isLayout = (use: Use): use is PairLayout => use in LAYOUT_LABELS

/** Whether a file with this use starts an item of its own. */
export function leads(use: Use): boolean {
  return use === 'left' || use === 'image' || use === 'model' || isLayout(use)
}

/** Whether it goes with another file of the same question. */
export function follows(use: Use): boolean {
  return !leads(use) && use !== 'skip' && use !== 'claim'
}

function claimLabel({ role, itemName, replaces }: NonNullable<Candidate['claim']>): string {
  return `${replaces ? 'Replace the' : 'The'} ${ROLE_LABELS[role].toLowerCase()} of ${itemName}`
}

export function usesOf({ roles, claim }: Candidate): { value: Use; label: string }[] {
  const layouts = roles.includes('image') ? (Object.keys(LAYOUT_LABELS) as PairLayout[]) : []
  return [
    ...(claim ? [{ value: 'claim' as const, label: claimLabel(claim) }] : []),
    ...roles.map((value) => ({ value, label: value === 'image' ? 'Single image' : ROLE_LABELS[value] })),
    ...layouts.map((value) => ({ value, label: `Both views, ${LAYOUT_LABELS[value]}` })),
    { value: 'skip', label: 'Leave out' },
  ]
}

export function guessAssignments({ files, guess }: ImportQuestion): Assignment[] {
  return files.map((file) => {
    for (const { files: ids, layout } of guess) {
      const role = (Object.keys(ids) as Role[]).find((candidate) => ids[candidate] === file.id)
      if (role) return { file, use: (role === 'image' && layout) || role, owner: ids.left ?? ids.image ?? '' }
    }
    return { file, use: 'skip', owner: '' }
  })
}

/** Every picture by itself. */
export function allSingle({ files }: ImportQuestion): Grouping[] {
  return files.filter(({ roles }) => roles.includes('image')).map(({ id }) => ({ files: { image: id } }))
}

/** The leader that a file goes with: the one chosen for it if that still leads, or else the first. */
export function ownerOf({ owner }: Assignment, all: readonly Assignment[]): Assignment | undefined {
  const leaders = all.filter(({ use }) => leads(use))
  return leaders.find(({ file }) => file.id === owner) ?? leaders.at(0)
}

/** Throws, saying what to change, unless every item is complete. */
export function groupingsOf(all: readonly Assignment[]): Grouping[] {
  const leaders = all.filter(({ use }) => leads(use))
  const claims = all.flatMap(({ use, file: { id, claim } }) =>
    use === 'claim' ? { item: claim!.item, files: { [claim!.role]: id } } : [],
  )
  if (!leaders.length && (!claims.length || all.some(({ use }) => follows(use))))
    throw new Error('Choose a left view or a single image.')
  const added = leaders.map((leader) => {
    const { use, file } = leader
    const files: Partial<Record<Role, string>> = { [isLayout(use) ? 'image' : use]: file.id }
    for (const other of all) {
      if (!follows(other.use) || ownerOf(other, all) !== leader) continue
      const role = other.use as Role
      if (files[role]) throw new Error(`${file.name} can have only one ${ROLE_LABELS[role].toLowerCase()}.`)
      files[role] = other.file.id
    }
    if (use === 'left' && !files.right) throw new Error(`${file.name} is a left view, and needs a right view.`)
    if (use !== 'left' && files.right) throw new Error(`${file.name} has a right view, so make it the left view.`)
    return isLayout(use) ? { files, layout: use } : { files }
  })
  return [...added, ...claims]
}
