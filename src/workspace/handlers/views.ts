import { InputError } from '../../engine/errors'
import type { ViewCalls } from '../api'
import type { RunSubject } from '../inspector/subject'
import { resultLayer } from '../layer'
import { checkedSettings, filesFor, inputsOf } from '../runs/jobs'
import { runSubjectOf, subjectOf } from '../subjects'
import type { Parts } from './parts'

export function viewCalls({ catalog, runner, reader, modeller }: Parts): ViewCalls {
  const finished = async (id: string, run: string): Promise<RunSubject> => runSubjectOf(await catalog.get(id), run)

  return {
    async listLayers(id, target) {
      const project = await catalog.get(id)
      const isActive = target.run !== undefined && runner.find(project, target.run)
      const { layers } = await subjectOf(project, target)
      return isActive && !layers.includes('result') ? [...layers, 'result'] : layers
    },
    async getLayer(id, target, name) {
      const project = await catalog.get(id)
      const active = target.run === undefined ? undefined : runner.find(project, target.run)
      if (name === 'result' && active?.picture) return resultLayer(active.job.kind, active.picture)
      const subject = await subjectOf(project, target)
      if (!subject.layers.includes(name)) throw new InputError(`There is no ${name} to show${active ? ' yet' : ''}.`)
      return name === 'energy'
        ? modeller.ask('energyLayer', subject as RunSubject)
        : reader.ask('readLayer', subject, name)
    },
    getThumbnail: async (id, target, size, colours) =>
      reader.ask('thumbnail', await subjectOf(await catalog.get(id), target), size, colours),
    async previewSegments(id, item, { task, settings }) {
      const project = await catalog.get(id)
      const inputs = await inputsOf(project.store, task, filesFor(task, project.item(item)))
      return modeller.ask('previewSegments', inputs, checkedSettings(task, settings))
    },
    async tryOnCrop(id, item, { task, settings }, crop) {
      if (task !== 'denoise') throw new InputError('Only denoising can be tried on a part of the picture.')
      const project = await catalog.get(id)
      const { image } = filesFor(task, project.item(item))
      return modeller.ask('tryOnCrop', await project.store.pathOf(image!), checkedSettings(task, settings), crop)
    },
    probe: async (id, run, x, y) => modeller.ask('probe', await finished(id, run), x, y),
    inspectCliques: async (id, run, x, y) => modeller.ask('inspectCliques', await finished(id, run), x, y),
    async getPointCloud(id, run, maxPoints, minConfidence) {
      const subject = await finished(id, run)
      if (subject.kind !== 'pair') throw new InputError('Only a disparity map makes a point cloud.')
      return reader.ask('cloudOf', subject, maxPoints, minConfidence)
    },
  }
}
