import type { Item, Layer, LayerName, Run } from '../../workspace/api'
import { api } from '../connection'
import { summaryOf } from '../runs/run-facts'
import { PromiseCache } from '../state/promise-cache'
import { firstInput } from './layer-names'

/** With a run, an input is the one that the run had. */
export interface LayerSource {
  readonly project: string
  readonly item: Item
  readonly run?: Run
  readonly name: LayerName
}

const cache = new PromiseCache<Layer>(400e6, ({ data }) => data.byteLength)

/** Changes whenever the layer does, but for the live pictures of a run. */
export function contentOf({ project, item, run, name }: LayerSource): string {
  const files = Object.entries(item.files).filter(([role]) => role !== 'mask' || name === 'mask' || name === 'error')
  const ids = files.map(([role, { id }]) => `${role}:${id}`)
  return [project, item.id, name, ids, item.truthScale, run?.id, summaryOf(run)?.seconds].join(' ')
}

export function loadLayer(source: LayerSource): Promise<Layer> {
  const { project, item, run, name } = source
  const load = (): Promise<Layer> => api.getLayer(project, { item: item.id, ...(run && { run: run.id }) }, name)
  return run && !summaryOf(run) ? load() : cache.get(contentOf(source), load)
}

export function loadFirstInput(source: Omit<LayerSource, 'name'>): Promise<Layer> {
  return loadLayer({ ...source, name: firstInput(source.item) })
}
