import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { Colours, Item, Layer, Run } from '../../workspace/api'
import { api } from '../connection'
import { useMask } from '../mask/mask'
import { painter } from '../painter/painter'
import type { Painting } from '../painter/painting'
import { useProgress } from '../runs/progress'
import { useForm } from '../settings/form'
import { identityOf } from '../state/identity'
import { useProjects } from '../state/projects'
import { useLatest, type Request } from '../state/use-latest'
import { useView } from '../state/view'
import { useComparison } from './comparison'
import { describeLayer, firstInput, isRunLayer, type ViewLayer } from './layer-names'
import { useLayers } from './layers'
import { contentOf, loadFirstInput, loadLayer } from './load-layer'
import { chosenColours, scaleFor } from './scales'

/** A layer as it has arrived, with what it was asked for as. */
interface Loaded {
  readonly item: string
  readonly name: ViewLayer | 'difference'
  readonly caption: string
  /** Layers of one quantity share a scale. */
  readonly quantity: string
  readonly layer: Layer
  readonly under?: Layer
}

export type Sheet = Loaded & { readonly painting: Painting }

/** What the viewer draws: the layer on view and, in a comparison, the other one or their difference. */
export const useSheets = defineStore('sheets', () => {
  const projects = useProjects()
  const view = useView()
  const layers = useLayers()
  const comparison = useComparison()
  const progress = useProgress()
  const form = useForm()
  const mask = useMask()

  function previewOf(item: Item): Request<Layer> {
    const [project, { request }] = [projects.id, form]
    const relevant = form.fields.filter(({ key }) => /^(segment|scale|swap)/.test(key)).map(({ key }) => key)
    return {
      subject: `preview ${contentOf({ project, item, name: 'mask' })}`,
      version: JSON.stringify([request.task, ['preset', ...relevant].map((key) => form.values[key])]),
      load: () => api.previewSegments(project, item.id, request),
    }
  }

  function requestFor(name: ViewLayer | undefined, run: Run | undefined): Request<Loaded> | undefined {
    const { item } = view
    if (!item || !name) return undefined
    const place = { project: projects.id, item, run }
    // The pane lays a trial over its input.
    const source = { ...place, name: name === 'trial' || name === 'preview' ? firstInput(item) : name }
    const request: Request<Layer> =
      name === 'preview'
        ? previewOf(item)
        : {
            subject: contentOf(source),
            version: progress.of(run)?.frame,
            load: () => loadLayer(source),
          }
    const { label } = describeLayer(name, item)
    const caption = run && isRunLayer(name) ? `${run.name} · ${label}` : label
    async function load(): Promise<Loaded> {
      const layer = await request.load()
      const under = layer.kind === 'mask' || layer.kind === 'segments' ? await loadFirstInput(place) : undefined
      return { item: item!.id, name: name!, caption, quantity: name === 'truth' ? 'result' : name!, layer, under }
    }
    return { ...request, subject: `${request.subject} ${caption}`, load }
  }

  const main = useLatest(
    () => {
      if (mask.editing) return requestFor('image', undefined)
      return requestFor(layers.shown, layers.results.includes(layers.shown!) ? layers.run : undefined)
    },
    { keep: true },
  )
  const other = useLatest(
    () => {
      const { reference } = comparison
      const ownRun = layers.results.includes(layers.shown!) && !progress.of(layers.run) ? layers.run : undefined
      return requestFor(reference?.name, reference?.run ?? ownRun)
    },
    { keep: true },
  )
  const difference = useLatest<Loaded>(() => {
    const [a, b] = [main.value.value, other.value.value]
    if (comparison.mode !== 'difference' || !a || !b) return undefined
    const caption = `${a.name === b.name ? a.caption.replace(/ · [^·]*$/, '') : a.caption} minus ${b.caption}`
    const quantity = a.layer.kind === 'values' ? 'signed-difference' : 'difference'
    return {
      subject: a.item,
      version: `${identityOf(a)} ${identityOf(b)}`,
      load: async () => ({
        ...a,
        name: 'difference',
        caption,
        quantity,
        layer: await painter.subtract(a.layer, b.layer),
      }),
    }
  })
  // With a truth, its range is every run's, so that a colour means one disparity throughout.
  const truth = useLatest(() =>
    view.item?.kind === 'pair' && layers.inputs.includes('truth') ? requestFor('truth', undefined) : undefined,
  )

  /** The reference comes first, as "before" does. */
  const shown = computed<Sheet[]>(() => {
    const wanted = comparison.mode === 'difference' ? [difference] : [other, main]
    const loaded = wanted.flatMap(({ value }) => (value.value && value.value.item === view.item?.id ? value.value : []))
    return loaded.map((sheet) => {
      const { quantity, layer, under } = sheet
      const peers = quantity === 'result' && truth.value.value ? [truth.value.value] : loaded
      const values = peers.flatMap((peer) =>
        peer.quantity === quantity && peer.layer.kind === 'values' ? peer.layer : [],
      )
      const scale = layer.kind === 'values' ? scaleFor(quantity, values, view.scales[quantity]) : undefined
      return { ...sheet, painting: { layer, under, scale } }
    })
  })

  /** Those that every run of the item is painted in. Unless the user or a truth sets the range, each has its own. */
  const resultColours = computed<Colours>(() => {
    const known = truth.value.value?.layer
    const { result } = view.scales
    return known?.kind === 'values' ? scaleFor('result', [known], result) : chosenColours('result', result)
  })

  const requests = [main, other, difference]
  const loading = computed(() => requests.some((request) => request.loading.value))
  const error = computed(() => requests.find((request) => request.error.value)?.error.value ?? layers.error)
  return { shown, resultColours, loading, error }
})
