import { until } from '@vueuse/core'
import { useForm } from '../settings/form'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { useTrial } from '../trial/trial'
import { useLauncher } from './launcher'
import { isPending } from './run-facts'
import { useRuns } from './runs'

/** A new draft ends the one before, so each gets this long to show something while the slider goes on moving. */
const PATIENCE_MILLISECONDS = 700

/**
 * Returns the function to call after each change, which solves again once the item has been run at all. A photograph
 * that is large, or has not been run, has the part in view tried instead.
 */
export function useLiveRuns(): () => Promise<void> {
  const projects = useProjects()
  const view = useView()
  const runs = useRuns()
  const launcher = useLauncher()
  const form = useForm()
  const trial = useTrial()
  let wantedFor: string | undefined
  let busy = false

  return async () => {
    if (form.canTry && (trial.isOn || trial.isLarge || !runs.all.length)) return void (view.layer = 'trial')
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
