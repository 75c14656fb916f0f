import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { api } from '../connection'
import type { Painting, Rgba } from '../painter/painting'
import { summaryOf } from '../runs/run-facts'
import { useProjects } from '../state/projects'
import { useLatest, type Latest } from '../state/use-latest'
import { useView } from '../state/view'
import { pixelAt, type Point } from '../viewer/camera'
import { useLayers } from '../viewer/layers'

/** Light within and dark around, to show on any colour. */
const MEMBER_TINT: Rgba = [255, 255, 255, 120]
const MEMBER_BORDER: Rgba = [0, 0, 0, 220]

/** The pixel that was clicked, and what the run on view knows of it and of its cliques. */
export const useProbe = defineStore('probe', () => {
  const projects = useProjects()
  const view = useView()
  const layers = useLayers()
  const pixel = shallowRef<Point>()
  const chosenClique = ref(0)
  const run = computed(() => summaryOf(layers.run) && layers.run)

  function ask<Value>(call: (project: string, run: string, x: number, y: number) => Promise<Value>): Latest<Value> {
    return useLatest(() => {
      const [project, id, at] = [projects.id, run.value?.id, pixel.value]
      if (!id || !at || view.panel !== 'probe') return undefined
      return { subject: `${project} ${id}`, version: `${at.x} ${at.y}`, load: () => call(project, id, at.x, at.y) }
    })
  }

  const reading = ask((...place) => api.probe(...place))
  const cliques = ask((...place) => api.inspectCliques(...place))
  const reports = cliques.value
  const clique = computed(() => reports.value?.[chosenClique.value] ?? reports.value?.at(0))

  const outline = computed<Painting | undefined>(() => {
    if (!clique.value || !view.item) return undefined
    const { width, height } = view.item
    const data = new Uint8Array(width * height)
    for (const member of clique.value.members) data[member] = 1
    return { layer: { kind: 'mask', width, height, data }, tint: MEMBER_TINT, border: MEMBER_BORDER, overlay: true }
  })

  function pick(point: Point): void {
    pixel.value = view.item && pixelAt(view.item, point)
    chosenClique.value = 0
    if (pixel.value) view.panel = 'probe'
  }

  function nudge(by: Point): void {
    const next = pixel.value && { x: pixel.value.x + by.x, y: pixel.value.y + by.y }
    if (next && view.item && pixelAt(view.item, next)) pick(next)
  }

  watch(
    () => view.item?.id,
    () => (pixel.value = undefined),
    { flush: 'sync' },
  )
  const error = computed(() => reading.error.value ?? cliques.error.value)
  return { pixel, run, reading: reading.value, reports, clique, chosenClique, outline, error, pick, nudge }
})
