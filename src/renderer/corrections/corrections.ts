import { until } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowReactive, watch } from 'vue'
import type { Correction } from '../../vision/stereo/corrections/corrections'
import { api } from '../connection'
import { useLauncher } from '../runs/launcher'
import { isPending } from '../runs/run-facts'
import { useRuns } from '../runs/runs'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'

type List = readonly Correction[]

interface History {
  readonly past: readonly List[]
  readonly present: List
  readonly future: readonly List[]
}

/** The chosen pair's corrections. Each change is saved, and the map solved again. */
export const useCorrections = defineStore('corrections', () => {
  const projects = useProjects()
  const view = useView()
  const runs = useRuns()
  const histories = shallowReactive(new Map<string, History>())
  /** Corrections are of one left view. */
  const subject = computed(
    () => view.item?.kind === 'pair' && `${projects.id} ${view.item.id} ${view.item.files.left?.id}`,
  )
  const history = computed(() => (subject.value ? histories.get(subject.value) : undefined))
  const list = computed(() => history.value?.present ?? [])
  const editing = computed(() => view.panel === 'correct' && history.value !== undefined && projects.writable)
  const canUndo = computed(() => Boolean(history.value?.past.length))
  const canRedo = computed(() => Boolean(history.value?.future.length))
  let wantedFor: string | undefined
  let isSolving = false

  watch(
    [subject, () => view.panel === 'correct'],
    async ([key, isOpen]) => {
      if (!key || !isOpen || histories.has(key)) return
      const present = await api.getCorrections(projects.id, view.item!.id)
      if (!histories.has(key)) histories.set(key, { past: [], present, future: [] })
    },
    { immediate: true },
  )

  /** One run at a time, each to its end: the first may have to solve the whole pair, which the others then reuse. */
  async function solve(item: string): Promise<void> {
    wantedFor = item
    if (isSolving) return
    isSolving = true
    try {
      while (wantedFor && wantedFor === view.item?.id) {
        wantedFor = undefined
        const draft = await useLauncher().start({ live: true })
        await until(() => isPending(runs.all.find(({ id }) => id === draft))).toBe(false)
      }
    } finally {
      isSolving = false
    }
  }

  async function moveTo(next: History): Promise<void> {
    const [key, before, item] = [subject.value as string, history.value!, view.item!.id]
    histories.set(key, next)
    try {
      await api.saveCorrections(projects.id, item, next.present)
    } catch (error) {
      if (histories.get(key) === next) histories.set(key, before)
      throw error
    }
    await solve(item)
  }

  function change(present: List): Promise<void> {
    return moveTo({ past: [...history.value!.past, list.value], present, future: [] })
  }

  function undo(): Promise<void> {
    const { past, present, future } = history.value!
    return moveTo({ past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] })
  }

  function redo(): Promise<void> {
    const { past, present, future } = history.value!
    return moveTo({ past: [...past, present], present: future[0], future: future.slice(1) })
  }

  const add = (correction: Correction): Promise<void> => change([...list.value, correction])
  const replace = (index: number, by: Correction): Promise<void> => change(list.value.with(index, by))
  const erase = (index: number): Promise<void> => change(list.value.toSpliced(index, 1))
  const clear = (): Promise<void> => change([])

  function toggle(index: number): Promise<void> {
    const { hidden, ...shown } = list.value[index]
    return replace(index, hidden ? shown : { ...shown, hidden: true })
  }

  return { list, editing, canUndo, canRedo, add, replace, erase, clear, toggle, undo, redo }
})
