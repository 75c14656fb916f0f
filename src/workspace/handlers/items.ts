import { basename, join } from 'node:path'
import { readBytes } from '../../formats/files'
import { InputError } from '../../engine/errors'
import type { ImportCalls, ImportQuestion, ImportResult, ItemCalls } from '../api'
import { Import } from '../importing/importer'
import { Items } from '../importing/items'
import { sampleOf, SAMPLES } from '../importing/samples'
import type { Incoming } from '../importing/sources'
import { desktopOf, type Parts } from './parts'

export function itemCalls({ host, catalog, sources, runner, undo, reader, edits }: Parts): ImportCalls & ItemCalls {
  const questions = new Map<string, ImportQuestion>()

  /** In turn, so that the last mask painted is the one kept, and no change is made to an item that is out of date. */
  function withItems<Result>(id: string, use: (items: Items) => Promise<Result>): Promise<Result> {
    return edits.run(async () => {
      const project = await catalog.get(id)
      await project.store.checkWritable()
      return use(new Items(project, reader))
    })
  }

  function importing(id: string, use: (into: Import) => Promise<ImportResult>): Promise<ImportResult> {
    return withItems(id, async (items) => {
      const result = await use(new Import(items, reader, undo))
      if (result.question) questions.set(`${id}/${result.question.id}`, result.question)
      return result
    })
  }

  function questionOf(project: string, id: string): ImportQuestion {
    const question = questions.get(`${project}/${id}`)
    if (!question) throw new InputError('This question has been answered. Add the files again.')
    return question
  }

  function sampleFile(path: string): [string, Incoming] {
    const read: Incoming['read'] = async () => ({
      name: basename(path),
      bytes: await readBytes(join(host.samplesFolder, path)),
    })
    return [path, { incidental: false, read }]
  }

  return {
    listSamples: async () => SAMPLES.map(({ id, name, description, task }) => ({ id, name, description, task })),
    async getSampleThumbnail(id, size) {
      const { left, image } = sampleOf(id).files
      return reader.ask('fileThumbnail', join(host.samplesFolder, (left ?? image)!), size)
    },
    addSample: (project, id) =>
      importing(project, (into) =>
        into.addGroup(sampleOf(id), new Map(Object.values(sampleOf(id).files).map(sampleFile))),
      ),
    importFiles: (project, given, item) =>
      importing(project, async (into) => into.take(await sources.collect(given), item)),
    chooseSources: async (kind) => (await desktopOf(host).chooseSources(kind)).map((path) => sources.grant(path)),
    async getCandidateThumbnail(project, question, id, size) {
      const file = questionOf(project, question).files.find((candidate) => candidate.id === id)
      if (!file?.width) throw new InputError('This file has no picture.')
      return reader.ask('fileThumbnail', await (await catalog.get(project)).store.pathOf(file), size)
    },
    answerImport: (project, question, groupings) =>
      importing(project, async (into) => {
        const result = await into.answer(questionOf(project, question), groupings)
        questions.delete(`${project}/${question}`)
        return result
      }),
    addSyntheticModel: (project, settings) => withItems(project, (items) => items.addSynthetic(settings)),

    renameItem: async (project, id, name) => (await catalog.get(project)).changeItem(id, (item) => (item.name = name)),
    async deleteItem(projectId, id) {
      const project = await catalog.get(projectId)
      await project.changeItem(id, (item) => (item.deleted = true))
      runner.stop(runner.activeIn(project).filter((run) => project.run(run.id).item === id))
      return undo.offer(async () => (await catalog.get(projectId)).changeItem(id, (item) => delete item.deleted))
    },
    attachFile: (project, id, role, source) =>
      withItems(project, async (items) => {
        const file = source ? await items.project.store.addInput(await sources.readOne(source)) : undefined
        const restore = await items.attach(id, role, file)
        return restore && undo.offer(restore)
      }),
    swapViews: (project, id) => withItems(project, (items) => items.swap(id)),
    splitImage: (project, id, layout) =>
      withItems(project, async (items) => {
        const { name, files } = items.project.item(id)
        if (!files.image) throw new InputError(`${name} is not a single image.`)
        return items.add(`${name} pair`, await items.split(files.image, layout), () => undefined)
      }),
    setTruthScale: (project, id, scale) =>
      withItems(project, (items) =>
        items.project.changeItem(id, (item) => {
          if (item.kind !== 'pair' || !item.files.truth) throw new InputError(`${item.name} has no true disparities.`)
          item.truthScale = scale
        }),
      ),
    saveMask: (project, id, mask) => withItems(project, (items) => items.saveMask(id, mask)),
  }
}
