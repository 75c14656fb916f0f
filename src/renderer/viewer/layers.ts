import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { LayerName, Run } from '../../workspace/api'
import { api } from '../connection'
import { useProgress } from '../runs/progress'
import { isPending, summaryOf } from '../runs/run-facts'
import { useRuns } from '../runs/runs'
import { useForm } from '../settings/form'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import { firstInput, isRunLayer, LAYER_ORDER, type ViewLayer } from './layer-names'
import { contentOf } from './load-layer'

/** Which run and which layer the viewer shows, of those that there are. */
export const useLayers = defineStore('layers', () => {
  const projects = useProjects()
  const view = useView()
  const runs = useRuns()
  const progress = useProgress()
  const form = useForm()
  const hasPicture = (run: Run | undefined): boolean => Boolean(summaryOf(run) ?? progress.of(run)?.frame)

  /** A run with nothing to show yet leaves the one before it on view. A draft's live pictures only replace a result. */
  const run = computed<Run | undefined>((before) => {
    const { chosen } = runs
    if (!isPending(chosen)) return hasPicture(chosen) ? chosen : undefined
    if (hasPicture(chosen) && (!chosen?.draft || view.layer === 'result')) return chosen
    const earlier = runs.all.find(({ id }) => id === before?.id)
    return hasPicture(earlier) ? earlier : runs.all.findLast((other) => chosen?.draft && summaryOf(other))
  })

  const listed = useLatest(
    () => {
      const [project, { item }] = [projects.id, view]
      if (!item) return undefined
      const finished = summaryOf(run.value) && run.value
      async function load(): Promise<{ item: string; inputs: LayerName[]; results: LayerName[] }> {
        const [inputs, all] = await Promise.all([
          api.listLayers(project, { item: item!.id }),
          finished ? api.listLayers(project, { item: item!.id, run: finished.id }) : [],
        ])
        return { item: item!.id, inputs, results: all.filter(isRunLayer) }
      }
      return { subject: contentOf({ project, item, run: finished, name: 'mask' }), load }
    },
    { keep: true },
  )
  const known = computed(() => (listed.value.value?.item === view.item?.id ? listed.value.value : undefined))
  const inputs = computed(() => known.value?.inputs ?? [])
  /** The layers of the run on view. A running one has only its result. */
  const results = computed<readonly ViewLayer[]>(() => {
    if (!run.value) return []
    return ['result', ...((summaryOf(run.value) && known.value?.results) || [])]
  })

  const available = computed(() => {
    const names = new Set<string>([
      ...inputs.value,
      ...results.value,
      view.layer === 'preview' ? 'preview' : '',
      known.value && form.canTry ? 'trial' : '',
    ])
    return LAYER_ORDER.filter((name) => names.has(name))
  })

  const shown = computed<ViewLayer | undefined>(() => {
    const wanted = [view.layer, 'result', view.item && firstInput(view.item)]
    return known.value && (wanted.find((name) => available.value.includes(name as ViewLayer)) as ViewLayer)
  })

  function step(by: number): void {
    const { length } = available.value
    if (shown.value) view.layer = available.value[(available.value.indexOf(shown.value) + by + length) % length]
  }

  return { run, inputs, results, available, shown, step, error: listed.error }
})
