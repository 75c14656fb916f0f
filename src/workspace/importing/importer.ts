import { randomUUID } from 'node:crypto'
import { posix } from 'node:path'
import { InputError, isInputError } from '../../engine/errors'
import { partnerNames } from '../../formats/calibration/partner-names'
import { companionRole, isPicture } from '../../formats/datasets/names'
import { pairByName, pairName, type NamedGroup } from '../../formats/datasets/pairing'
import { stemOf } from '../../formats/datasets/stem'
import type { Candidate, Grouping, ImportQuestion, ImportResult, InputFile, InputFiles, Role } from '../api'
import type { Inspector } from '../inspector/client'
import type { Undo } from '../undo'
import type { Items } from './items'
import { guessGroupings, roleAlone, sameSize, suitsImage, type Known } from './question'
import type { Incoming } from './sources'

/** More pictures than this, in folders beside a data set's own, are its flows and previews. */
const MOST_STRAYS = 24

/** One drop, or one answer to a question. A file that is refused never keeps the others out. */
export class Import {
  private readonly added = new Set<string>()
  private readonly refused: ImportResult['refused'][number][] = []
  private readonly attached: ImportResult['attached'][number][] = []
  /** By the file's id: the place on the item on show that it gets only if the user says so. */
  private readonly claims = new Map<string, Candidate['claim']>()
  /** The paths that were kept as the second file of a calibration. */
  private readonly halves = new Set<string>()

  constructor(
    private readonly items: Items,
    private readonly inspector: Inspector,
    private readonly undo: Undo,
  ) {}

  /** `shown` is the item that takes a truth, mask, calibration or second view that came by itself. */
  async take(incoming: Map<string, Incoming>, shown?: string): Promise<ImportResult> {
    const { groups, rest } = pairByName([...incoming.keys()])
    const misnamed: string[] = []
    for (const group of groups) {
      const strays = await this.misnamedIn(group, incoming)
      const files = Object.entries(group.files).filter(([, path]) => !strays.includes(path))
      await this.addGroup({ ...group, files: Object.fromEntries(files) }, incoming)
      misnamed.push(...strays)
    }
    const unknown: Known[] = []
    for (const path of [...this.withoutClutter(rest, groups, incoming), ...misnamed])
      await this.attempt(path, async () => {
        if (this.halves.has(path)) return
        const file = await this.identify(await this.keep(path, incoming))
        if (file.holdsPair) await this.add(stemOf(file.name), await this.items.split(file))
        else if (!unknown.some(({ id }) => id === file.id)) unknown.push(file)
      })
    const owner = this.added.size === 1 ? [...this.added][0] : shown
    return this.addOrAsk(owner ? await this.attachTo(owner, unknown) : unknown)
  }

  async addGroup({ name, files }: NamedGroup, incoming: Map<string, Incoming>): Promise<ImportResult> {
    await this.attempt((files.left ?? files.image)!, async () => {
      const kept: Record<string, InputFile> = {}
      for (const [role, path] of Object.entries(files)) kept[role] = await this.keep(path, incoming)
      await this.add(name, kept)
    })
    return this.result()
  }

  async answer(question: ImportQuestion, groupings: readonly Grouping[]): Promise<ImportResult> {
    const chosen = groupings.map((grouping) => ({ ...grouping, files: filesOf(question, grouping) }))
    for (const { files, layout, item } of chosen) {
      if (item) {
        for (const [role, file] of Object.entries(files)) await this.attach(item, role as Role, file)
        continue
      }
      const { image, ...others } = files
      const first = (files.left ?? image)!
      const name = files.right ? pairName(first.name, files.right.name) : stemOf(first.name)
      await this.attempt(first.name, async () =>
        this.add(name, image && layout ? { ...others, ...(await this.items.split(image, layout)) } : files),
      )
    }
    return this.result()
  }

  /** Asks about the files that seem to belong together or to the item on show, and adds the others. */
  private async addOrAsk(files: Known[]): Promise<ImportResult> {
    const claimed = files.filter(({ id }) => this.claims.has(id))
    const free = files.filter((file) => !claimed.includes(file))
    const found = await guessGroupings(free, (a, b) =>
      this.inspector.ask('couldBePair', a.likeness!.sketch, b.likeness!.sketch),
    )
    const guess = [...found, ...claimed.map(({ id }) => ({ files: { image: id } }))]
    const grouped = new Set(guess.flatMap((grouping) => Object.values(grouping.files)))
    const asked = files.filter((file) => grouped.has(file.id) || (found.length > 0 && roleAlone(file)))
    for (const file of files) if (!asked.includes(file)) await this.addAlone(file)
    if (asked.length === 0) return this.result()
    const candidates = asked.map(({ id, name, width, height, roles }) => {
      return { id, name, width, height, roles, claim: this.claims.get(id) }
    })
    return this.result({ id: randomUUID(), files: candidates, guess })
  }

  /** The photographs that a single image would take for its mask or its truth by their names alone. */
  private async misnamedIn({ files }: NamedGroup, incoming: Map<string, Incoming>): Promise<string[]> {
    const look = async (path: string): Promise<Known> => this.identify(await this.keep(path, incoming))
    const roles = (['mask', 'truth'] as const).filter((role) => files.image && files[role])
    try {
      const image = roles.length > 0 && (await look(files.image!))
      const strays: string[] = []
      for (const role of roles)
        if (image && !suitsImage(await look(files[role]!), role, image)) strays.push(files[role]!)
      return strays
    } catch (error) {
      // Adding the group meets the same refusal, and reports it.
      if (isInputError(error)) return []
      throw error
    }
  }

  /** A data set's folder holds much besides its pairs, which the user did not mean. */
  private withoutClutter(paths: string[], groups: NamedGroup[], incoming: Map<string, Incoming>): string[] {
    if (groups.length === 0) return paths
    const albums = new Set(groups.flatMap(({ files }) => (files.image ? posix.dirname(files.image) : [])))
    const isMeant = (path: string): boolean =>
      !incoming.get(path)!.incidental || (isPicture(path) && albums.has(posix.dirname(path)))
    const strays = paths.filter((path) => !isMeant(path) && isPicture(path) && !companionRole(path))
    if (strays.length <= MOST_STRAYS) return [...paths.filter(isMeant), ...strays]
    const reason = 'their names match no pair; add them by themselves to have each as a single image'
    this.refused.push({ name: `${strays[0]} and ${strays.length - 1} more`, reason })
    return paths.filter(isMeant)
  }

  /** Returns the files that the item has no place for, or that need the user's word. */
  private async attachTo(id: string, files: Known[]): Promise<Known[]> {
    const item = this.items.project.item(id)
    const views = files.filter((file) => !roleAlone(file))
    const [pair] =
      views.length === 1 && item.files.image ? pairByName([item.files.image.name, views[0].name]).groups : []
    const isUnused = !this.items.project.store.data.runs.some((run) => run.item === id)
    const completes = pair?.files.left !== undefined && isUnused
    // A photo called original.jpg is no truth for a picture of another size.
    const isStray = (file: Known): boolean => file.roles.includes('image') && !sameSize(file, item)
    if (item.kind === 'model' || files.some(isStray) || (views.length > 0 && !completes)) return files
    for (const view of views) await this.attach(id, pair.files.left === view.name ? 'left' : 'right', view)
    const left: Known[] = []
    for (const file of files.filter(roleAlone))
      if (await this.belongsTo(id, file)) await this.attach(id, roleAlone(file)!, file)
      else left.push(file)
    return left
  }

  /** A file that could be a picture of its own never replaces another unasked. Its claim is then noted. */
  private async belongsTo(id: string, file: Known): Promise<boolean> {
    const { name, files } = this.items.project.item(id)
    const role = roleAlone(file)!
    if (file.roles.length === 1 || files[role]?.id === file.id) return true
    if (files.image && !suitsImage(file, role, await this.identify(files.image))) return false
    // To a photographer an original is the picture before it was edited.
    if (!files[role] && !/original/i.test(file.name)) return true
    this.claims.set(file.id, { item: id, itemName: name, role, replaces: files[role]?.name })
    return false
  }

  private attach(item: string, role: Role, { id, name }: InputFile): Promise<void> {
    return this.attempt(name, async () => {
      const replaced = this.items.project.item(item).files[role]?.name
      const restore = await this.items.attach(item, role, { id, name })
      if (restore) this.attached.push({ item, role, name, replaced, token: this.undo.offer(restore) })
      this.added.add(item)
    })
  }

  private async identify({ id, name }: InputFile): Promise<Known> {
    return { id, name, ...(await this.inspector.ask('identify', await this.items.project.store.pathOf({ id, name }))) }
  }

  private addAlone({ id, name, roles }: Known): Promise<void> {
    return this.attempt(name, async () => {
      if (!roles.includes('image')) throw new InputError(`a ${roles[0]} is added with its pair, or dropped on it`)
      await this.add(stemOf(name), { image: { id, name } })
    })
  }

  private async add(name: string, files: InputFiles): Promise<void> {
    this.added.add(await this.items.add(name, files, (refusal) => this.refused.push(refusal)))
  }

  /** A calibration in two files is kept side by side. Where they have one name, each takes its folder's before it. */
  private async keep(path: string, incoming: Map<string, Incoming>): Promise<InputFile> {
    const { store } = this.items.project
    const own = await incoming.get(path)!.read()
    const mayBeHalf = companionRole(path) === 'calibration' || !isPicture(path)
    const other = mayBeHalf ? partnerNames(path).find((name) => incoming.has(name)) : undefined
    if (!other) return store.addInput(own)
    this.halves.add(other)
    const half = await incoming.get(other)!.read()
    if (own.name !== half.name) return store.addInput(own, half)
    const nameOf = (file: string): string => file.split('/').slice(-2).join('-')
    return store.addInput({ ...own, name: nameOf(path) }, { ...half, name: nameOf(other) })
  }

  private async attempt(path: string, step: () => Promise<void>): Promise<void> {
    try {
      await step()
    } catch (error) {
      if (!isInputError(error)) throw error
      this.refused.push(this.items.refusalOf(path.split('/').at(-1)!, error))
    }
  }

  private result(question?: ImportQuestion): ImportResult {
    return { items: [...this.added], refused: this.refused, attached: this.attached, question }
  }
}

function filesOf(question: ImportQuestion, { files, item }: Grouping): InputFiles {
  const main = ['left', 'right', 'image'].filter((role) => files[role as Role]).join()
  if (!item && main !== 'left,right' && main !== 'image')
    throw new InputError('An item needs a left and a right view, or else one image.')
  const entries = Object.entries(files).map(([role, id]) => {
    const file = question.files.find((candidate) => candidate.id === id)
    if (!file?.roles.includes(role as Role)) throw new InputError(`${file?.name ?? 'That file'} cannot be the ${role}.`)
    return [role, { id, name: file.name }]
  })
  return Object.fromEntries(entries)
}
