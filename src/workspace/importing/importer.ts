import { randomUUID } from 'node:crypto'
import { InputError, isInputError } from '../../engine/errors'
import type { Candidate, Grouping, ImportQuestion, ImportResult, InputFile, InputFiles, Role } from '../api'
import type { Inspector } from '../inspector/client'
import type { Identity } from '../inspector/inputs'
import { stemOf } from '../../formats/datasets/stem'
import type { Items } from './items'
import { companionRole, isPicture } from '../../formats/datasets/names'
import { pairByName, pairName, type NamedGroup } from '../../formats/datasets/pairing'
import { guessGroupings, isUnsure, MOST_ASKED, roleAlone } from './question'
import type { Incoming } from './sources'

type Known = Candidate & Identity

/** One drop, or one answer to a question. A file that is refused never keeps the others out. */
export class Import {
  private readonly added = new Set<string>()
  private readonly refused: ImportResult['refused'][number][] = []

  constructor(
    private readonly items: Items,
    private readonly inspector: Inspector,
  ) {}

  /** `shown` is the item that takes a truth, mask, calibration or second view that came by itself. */
  async take(incoming: Map<string, Incoming>, shown?: string): Promise<ImportResult> {
    const { groups, rest } = pairByName([...incoming.keys()])
    for (const group of groups) await this.addGroup(group, incoming)
    const meant = groups.length > 0 ? this.withoutClutter(rest, incoming) : rest
    const unknown: Known[] = []
    for (const path of meant)
      await this.attempt(path, async () => {
        const file = await this.keep(path, incoming)
        const identity = await this.inspector.ask('identify', await this.items.project.store.pathOf(file))
        if (identity.holdsPair) await this.add(stemOf(file.name), await this.items.split(file))
        else if (!unknown.some(({ id }) => id === file.id)) unknown.push({ ...file, ...identity })
      })
    const owner = this.added.size === 1 ? [...this.added][0] : shown
    const left = owner ? await this.attachTo(owner, unknown) : unknown
    if (isUnsure(left)) return this.result({ id: randomUUID(), files: left, guess: guessGroupings(left) })
    for (const file of left) await this.addAlone(file)
    return this.result()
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
    for (const { files, layout } of chosen) {
      const { image, ...others } = files
      const first = (files.left ?? image)!
      const name = files.right ? pairName(first.name, files.right.name) : stemOf(first.name)
      await this.attempt(first.name, async () =>
        this.add(name, image && layout ? { ...others, ...(await this.items.split(image, layout)) } : files),
      )
    }
    return this.result()
  }

  /** A data set's folder holds much besides its pairs, which the user did not mean. */
  private withoutClutter(paths: string[], incoming: Map<string, Incoming>): string[] {
    const chosen = paths.filter((path) => !incoming.get(path)!.incidental)
    const pictures = paths.filter((path) => incoming.get(path)!.incidental && isPicture(path) && !companionRole(path))
    if (pictures.length <= MOST_ASKED) return [...chosen, ...pictures]
    const reason = 'their names match no pair; add them by themselves to have each as a single image'
    this.refused.push({ name: `${pictures[0]} and ${pictures.length - 1} more`, reason })
    return chosen
  }

  /** Returns the files that the item has no place for. */
  private async attachTo(id: string, files: Known[]): Promise<Known[]> {
    const item = this.items.project.item(id)
    const views = files.filter((file) => !roleAlone(file))
    const [pair] =
      views.length === 1 && item.files.image ? pairByName([item.files.image.name, views[0].name]).groups : []
    const isUnused = !this.items.project.store.data.runs.some((run) => run.item === id)
    const completes = pair?.files.left !== undefined && isUnused
    // A photo called original.jpg is no truth for a picture of another size.
    const isStray = ({ roles, width, height }: Known): boolean =>
      roles.includes('image') && (width !== item.width || height !== item.height)
    if (item.kind === 'model' || files.some(isStray) || (views.length > 0 && !completes)) return files
    for (const file of [...views, ...files.filter(roleAlone)])
      await this.attempt(file.name, async () => {
        const role = roleAlone(file) ?? (pair.files.left === file.name ? 'left' : 'right')
        await this.items.attach(id, role, { id: file.id, name: file.name })
        this.added.add(id)
      })
    return []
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

  /** OpenCV's intrinsics and extrinsics are one calibration, and are kept side by side. */
  private async keep(path: string, incoming: Map<string, Incoming>): Promise<InputFile> {
    const other = path.replace(/(in|ex)(?=trinsic[^/]*$)/, (half) => (half === 'in' ? 'ex' : 'in'))
    const half = other === path ? undefined : await incoming.get(other)?.read()
    return this.items.project.store.addInput(await incoming.get(path)!.read(), ...(half ? [half] : []))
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
    return { items: [...this.added], refused: this.refused, question }
  }
}

function filesOf(question: ImportQuestion, { files }: Grouping): InputFiles {
  const main = ['left', 'right', 'image'].filter((role) => files[role as Role]).join()
  if (main !== 'left,right' && main !== 'image')
    throw new InputError('An item needs a left and a right view, or else one image.')
  const entries = Object.entries(files).map(([role, id]) => {
    const file = question.files.find((candidate) => candidate.id === id)
    if (!file?.roles.includes(role as Role)) throw new InputError(`${file?.name ?? 'That file'} cannot be the ${role}.`)
    return [role, { id, name: file.name }]
  })
  return Object.fromEntries(entries)
}
