import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import type { Layer, LayerName } from '../../workspace/api'
import { summaryOf } from '../runs/run-facts'
import { useProjects } from '../state/projects'
import { useLatest, type Latest } from '../state/use-latest'
import { useView } from '../state/view'
import { formatNumber } from '../text/numbers'
import { pixelAt, type Point } from '../viewer/camera'
import { useLayers } from '../viewer/layers'
import { contentOf, loadLayer } from '../viewer/load-layer'
import { formatMeasurement, measure, placeAt, type Depth } from './measuring'

/** Below this confidence, a pixel took its disparity from those around it. */
const LEAST_MATCHED = 0.02

/** The depth of the run on view, and a ruler between two of its pixels, which the 2D and the 3D view share. */
export const useDepth = defineStore('depth', () => {
  const projects = useProjects()
  const view = useView()
  const layers = useLayers()
  const canMeasure = computed(() => view.item?.kind === 'pair' && layers.run !== undefined)
  const wantsRuler = ref(false)
  const measuring = computed(() => wantsRuler.value && canMeasure.value && view.panel !== 'correct')
  const ends = shallowRef<readonly Point[]>([])

  function layerOf(name: LayerName, isWanted: () => boolean): Latest<Layer> {
    return useLatest(() => {
      const [{ item }, { run }] = [view, layers]
      if (!item || !summaryOf(run) || !layers.results.includes(name) || !isWanted()) return undefined
      const source = { project: projects.id, item, run, name }
      return { subject: contentOf(source), load: () => loadLayer(source) }
    })
  }

  const loaded = layerOf('depth', () => true)
  const confidence = layerOf('confidence', () => measuring.value).value
  const map = computed(() => loaded.value.value as Depth | undefined)
  const places = computed(() => ends.value.map((end) => map.value && placeAt(map.value, end)))

  const label = computed(() => {
    const [[first, second], [from, to]] = [ends.value, places.value]
    if (!second) return undefined
    if (from && to) return formatMeasurement(measure(map.value!.camera, from, to), map.value!.unit)
    return `${formatNumber(Math.hypot(first.x - second.x, first.y - second.y))} px`
  })

  /** What to do next, or why the length is not to be trusted. */
  const advice = computed(() => {
    if (!layers.results.includes('depth')) return 'Add a calibration to measure in space, and not in pixels'
    if (loaded.error.value) return loaded.error.value
    if (ends.value.length < 2) return `Click the ${ends.value.length ? 'second' : 'first'} point`
    if (map.value && places.value.includes(undefined)) return 'An end has no depth'
    const sure = confidence.value
    const isGuess = sure && ends.value.some(({ x, y }) => sure.data[y * sure.width + x] < LEAST_MATCHED)
    return isGuess ? 'An end has no sure match, so the error may be larger' : undefined
  })

  function pick(point: Point): void {
    const pixel = view.item && pixelAt(view.item, point)
    if (pixel) ends.value = ends.value.length === 1 ? [...ends.value, pixel] : [pixel]
  }

  /** Moves the end that was placed last. */
  function nudge(by: Point): void {
    const last = ends.value.at(-1)
    const next = last && pixelAt(view.item!, { x: last.x + by.x, y: last.y + by.y })
    if (next) ends.value = ends.value.with(-1, next)
  }

  function toggle(): void {
    wantsRuler.value = !measuring.value
    if (view.panel === 'correct') view.panel = 'result'
  }

  watch([() => view.item?.id, wantsRuler], () => (ends.value = []), { flush: 'sync' })
  return { map, canMeasure, measuring, ends, places, label, advice, pick, nudge, toggle }
})
