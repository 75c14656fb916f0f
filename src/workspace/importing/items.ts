import { randomUUID } from 'node:crypto'
import { InputError, isInputError } from '../../engine/errors'
import type { ImportResult, InputFile, InputFiles, PairLayout, Role, Settings } from '../api'
import type { Inspector } from '../inspector/client'
import type { Description } from '../inspector/inputs'
import { stemOf } from '../../formats/datasets/stem'
import { messageOf } from '../projects/disk'
import { freeName } from '../projects/folders'
import type { OpenProject } from '../projects/open-project'
import type { StoredItem } from '../projects/project-file'
import type { NamedBytes } from '../projects/store'
import type { Restore } from '../undo'

type Refusal = ImportResult['refused'][number]
type Checked = Pick<StoredItem, 'kind' | 'width' | 'height' | 'files' | 'settings' | 'truthScale' | 'hasGaps'>

const REQUIRED: readonly Role[] = ['left', 'right', 'image', 'model']

/** Makes and changes one project's items. Every file is read through before an item takes it. */
export class Items {
  constructor(
    readonly project: OpenProject,
    private readonly inspector: Inspector,
  ) {}

  /** A truth, mask or calibration that cannot be used is left out, and reported. The same files make no second item. */
  async add(name: string, files: InputFiles, refuse: (refusal: Refusal) => void): Promise<string> {
    const { item, problems } = await this.check(files)
    for (const [role, problem] of Object.entries(problems)) refuse(this.refusalOf(files[role as Role]!.name, problem))
    const idsOf = (of: InputFiles): string[] => Object.entries(of).map(([role, { id }]) => role + id)
    const same = this.project.items.find((other) => idsOf(item.files).every((id) => idsOf(other.files).includes(id)))
    return same?.id ?? this.enter(name, item)
  }

  /** Returns the way back, unless nothing changed or an image became a pair. */
  async attach(id: string, role: Role, file: InputFile | undefined): Promise<Restore | undefined> {
    const { kind, files, name, truthScale: scaleBefore } = this.project.item(id)
    if (kind === 'model' || role === 'model') throw new InputError('A model is made whole, and takes no files.')
    if (!file && REQUIRED.includes(role)) throw new InputError(`${name} cannot do without its ${role} file.`)
    const becomesPair = kind === 'image' && (role === 'left' || role === 'right')
    if (becomesPair && this.project.store.data.runs.some(({ item }) => item === id))
      throw new InputError(`${name} has runs as a single image. Add both views together to make a pair.`)
    if (kind === 'pair' && role === 'image') throw new InputError(`${name} is a pair: replace its left or right view.`)

    const kept = becomesPair ? { left: files.image, right: files.image } : files
    const entries = Object.entries({ ...kept, [role]: file }).filter(([, value]) => value)
    const { item, problems } = await this.check(Object.fromEntries(entries), file !== undefined)
    const [problem] = Object.values(problems)
    if (problem) throw new InputError(this.project.store.shorten(problem))
    await this.project.changeItem(id, (stored) => {
      const truthScale = role === 'truth' || becomesPair ? item.truthScale : stored.truthScale
      Object.assign(stored, item, { truthScale })
    })
    if (becomesPair || files[role]?.id === file?.id) return undefined
    return async () => {
      await this.attach(id, role, files[role])
      if (role === 'truth') await this.project.changeItem(id, (stored) => (stored.truthScale = scaleBefore))
    }
  }

  async saveMask(id: string, data: Uint8Array): Promise<void> {
    const { kind, width, height, name } = this.project.item(id)
    if (kind !== 'image') throw new InputError(`${name} is not a single image, so it has nothing to fill.`)
    if (data.length !== width * height)
      throw new InputError(`The mask has ${data.length} pixels, but the image is ${width}x${height}.`)
    const bytes = await this.inspector.ask('encodeMask', { width, height, data })
    const mask = await this.project.store.addInput({ name: 'painted-mask.png', bytes })
    await this.project.changeItem(id, ({ files }) => (files.mask = mask))
  }

  /** The item takes the size of its new left view. */
  async swap(id: string): Promise<void> {
    const { kind, name, files } = this.project.item(id)
    if (kind !== 'pair') throw new InputError(`${name} is not a pair.`)
    const views = { left: files.right, right: files.left }
    const { width, height } = (await this.check(views)).item
    await this.project.changeItem(id, (item) =>
      Object.assign(item, { width, height, files: { ...item.files, ...views } }),
    )
  }

  /** The views are stored as two lossless files, and are then like any other pair's. */
  async split(file: InputFile, layout?: PairLayout): Promise<InputFiles> {
    const { store } = this.project
    const views = await this.inspector.ask('splitPair', await store.pathOf(file), layout)
    const [left, right] = ['left', 'right'].map((side, i) => ({
      name: `${stemOf(file.name)}-${side}.png`,
      bytes: views[i],
    }))
    return { left: await store.addInput(left), right: await store.addInput(right) }
  }

  async addSynthetic(given: Settings): Promise<string> {
    const { settings, files } = await this.inspector.ask('makeSyntheticModel', given)
    const model = await this.project.store.addInput(...(files as [NamedBytes]))
    const { size, distance, weight, truncation, m } = settings
    const name = `Synthetic ${size}×${size}, ${distance}, w ${weight}, M ${truncation}, m ${m}`
    return this.enter(name, { kind: 'model', width: size, height: size, files: { model }, settings: {} })
  }

  /** What went wrong with a file, under the name that the user knows it by. */
  refusalOf(name: string, error: unknown): Refusal {
    const message = this.project.store.shorten(typeof error === 'string' ? error : messageOf(error))
    const [, file, reason] = /^(.+?\.\w{1,5}): (.*)$/.exec(message.replace(`${name}: `, '')) ?? []
    return file ? { name: file, reason } : { name, reason: message.replace(`${name}: `, '') }
  }

  private async check(
    given: InputFiles,
    takesTransparency = true,
  ): Promise<{ item: Checked } & Pick<Description, 'problems'>> {
    const { store } = this.project
    const description = await this.inspector.ask('describeItem', await store.pathsOf(given)).catch((error) => {
      throw isInputError(error) ? new InputError(this.project.store.shorten(error.message)) : error
    })
    const { width, height, settings, needsTruthScale, hasGaps, problems, transparency } = description
    const files = Object.fromEntries(Object.entries(given).filter(([role]) => !(role in problems)))
    if (transparency && takesTransparency)
      files.mask = await store.addInput({ name: 'transparency.png', bytes: transparency })
    const truthScale = needsTruthScale && files.truth ? 'unknown' : undefined
    return {
      item: { kind: files.left ? 'pair' : 'image', width, height, files, settings, truthScale, hasGaps },
      problems,
    }
  }

  private enter(wanted: string, item: Checked): Promise<string> {
    return this.project.change(({ items }) => {
      const isTaken = (candidate: string): boolean => items.some(({ name, deleted }) => name === candidate && !deleted)
      const id = randomUUID().slice(0, 8)
      items.push({ id, name: freeName(wanted.slice(0, 200).trim() || 'Untitled', isTaken), ...item })
      return id
    })
  }
}
