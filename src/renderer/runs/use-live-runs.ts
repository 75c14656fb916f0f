import { until } from '@vueuse/core'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { useLauncher } from './launcher'
import { isPending } from './run-facts'
import { useRuns } from './runs'

/** A new draft ends the one before, so each gets this long to show something while the slider goes on moving. */
const PATIENCE_MILLISECONDS = 700

/** Returns the function to call after each change, which solves again once the item has been run at all. */
export function useLiveRuns(): () => Promise<void> {
  const projects = useProjects()
  const view = useView()
  const runs = useRuns()
  const launcher = useLauncher()
  let wantedFor: string | undefined
  let busy = false

  return async () => {
    if (!runs.all.length || !projects.writable) return
    wantedFor = view.item?.id
    if (busy) return
    busy = true
    try {
      while (wantedFor && wantedFor === view.item?.id) {
        wantedFor = undefined
        const draft = await launcher.start({ live: true })
        const pending = (): boolean => isPending(runs.all.find(({ id }) => id === draft))
        await until(pending).toBe(false, { timeout: PATIENCE_MILLISECONDS })
      }
    } finally {
      busy = false
    }
  }
}
