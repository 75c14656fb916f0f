import { defineStore } from 'pinia'
import { computed } from 'vue'
import type { LayerName, Run } from '../../workspace/api'
import { useMask } from '../mask/mask'
import { summaryOf } from '../runs/run-facts'
import { useRuns } from '../runs/runs'
import { useView } from '../state/view'
import type { ItemView } from '../state/view-schema'
import { describeLayer } from './layer-names'
import { useLayers } from './layers'

type Mode = ItemView['mode']

export interface Reference {
  readonly value: string
  readonly label: string
  readonly name: LayerName
  /** Present when it is another run's layer, not an input. */
  readonly run?: Run
}

const COMPARING: readonly Mode[] = ['wipe', 'side-by-side', 'difference']

/** How the layer on view is set against another run's, or against an input. */
export const useComparison = defineStore('comparison', () => {
  const view = useView()
  const runs = useRuns()
  const layers = useLayers()
  const mask = useMask()

  const references = computed<Reference[]>(() => {
    const { shown, run } = layers
    const name = shown && layers.results.includes(shown) ? (shown as LayerName) : 'result'
    const others = runs.all.filter((other) => summaryOf(other) && other.id !== run?.id).reverse()
    const all = [
      ...others.map((other) => ({ value: `run:${other.id}`, label: other.name, name, run: other })),
      ...layers.inputs
        .filter((input) => input !== shown)
        .map((input) => ({ value: `layer:${input}`, label: describeLayer(input, view.item).label, name: input })),
    ]
    // A trial is first of all set against its input.
    return shown === 'trial' ? [...all.slice(others.length), ...all.slice(0, others.length)] : all
  })

  /** A difference needs two of a kind: a disparity and a photograph have none. */
  function isAlike({ name }: Reference): boolean {
    const pictures = ['left', 'right', 'image', ...(view.item?.kind === 'image' ? ['result', 'truth'] : [])]
    const families = [pictures, ['result', 'truth'], ['depth'], ['error'], ['confidence'], ['energy']]
    return families.some((family) => family.includes(name) && family.includes(layers.shown ?? ''))
  }

  function referencesFor(mode: Mode): Reference[] {
    return mode === 'difference' ? references.value.filter(isAlike) : references.value
  }

  function allows(mode: Mode): boolean {
    if (mode === 'single') return true
    if (mask.editing || !layers.shown) return false
    if (mode === 'cloud') return view.item?.kind === 'pair' && summaryOf(layers.run) !== undefined
    return referencesFor(mode).length > 0
  }

  const mode = computed(() => (allows(view.mode) ? view.mode : 'single'))
  const choices = computed(() => (COMPARING.includes(mode.value) ? referencesFor(mode.value) : []))
  const reference = computed(() => choices.value.find(({ value }) => value === view.reference) ?? choices.value.at(0))
  const otherRun = computed(() => reference.value?.run)

  /** Call it before a run starts, which would otherwise make the present one the reference. */
  function hold(): void {
    if (reference.value) view.reference = reference.value.value
  }

  function cycle(): void {
    const modes = (['single', ...COMPARING] as Mode[]).filter(allows)
    view.mode = modes[(modes.indexOf(mode.value) + 1) % modes.length]
  }

  return { mode, choices, reference, otherRun, allows, hold, cycle }
})
