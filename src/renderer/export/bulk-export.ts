import { until } from '@vueuse/core'
import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import type { ExportOptions, Run } from '../../workspace/api'
import { api } from '../connection'
import { isPending } from '../runs/run-facts'
import { useEnvironment } from '../state/environment'
import { messageOf, useNotices } from '../state/notices'
import { useProjects } from '../state/projects'
import { formatCount } from '../text/numbers'
import { Archive } from './archive'
import { download } from './deliver'

/** Exports many runs, each as soon as it has finished: on the desktop to a folder, and in a browser as a ZIP file. */
export const useBulkExport = defineStore('bulk-export', () => {
  const projects = useProjects()
  const notices = useNotices()
  const progress = shallowRef<{ readonly done: number; readonly count: number }>()
  const stopped = ref(false)

  async function start(runs: readonly Run[], format: string, options: ExportOptions): Promise<void> {
    const { id: project, name, items } = projects.current!
    const archive = new Archive((zip) => download(`${name}.zip`, zip))
    const waits = ({ id }: Run): boolean =>
      !stopped.value && project === projects.id && isPending(projects.current?.runs.find((run) => run.id === id))
    /** The inputs that each warning or failure is about. */
    const remarks = new Map<string, string[]>()
    let saved = 0
    stopped.value = false
    for (const [done, run] of runs.entries()) {
      progress.value = { done, count: runs.length }
      await until(() => waits(run)).toBe(false)
      if (stopped.value) break
      const input = items.find(({ id }) => id === run.item)!.name
      const remark = (text: string): void => void remarks.set(text, [...(remarks.get(text) ?? []), input])
      try {
        const exported = (await api.exportRun(project, run.id, format, { ...options, oneOfMany: true }))!
        for (const file of [exported, ...(exported.companions ?? [])])
          if (file.bytes) archive.add(file.name, file.bytes)
        exported.warnings.forEach(remark)
        saved++
      } catch (error) {
        remark(messageOf(error))
      }
    }
    archive.close()
    progress.value = undefined
    report(project, saved, runs.length, remarks)
  }

  function report(project: string, saved: number, count: number, remarks: Map<string, string[]>): void {
    const canShow = useEnvironment().desktop && saved > 0
    notices.show({
      tone: saved < count || remarks.size > 0 ? 'warning' : 'done',
      text: `Exported ${saved < count ? `${saved} of ` : ''}${formatCount(count, 'result')}`,
      details: [...remarks].map(([text, inputs]) =>
        inputs.length === count ? text : `“${inputs.join('”, “')}”: ${text}`,
      ),
      action: canShow ? { label: 'Show', run: () => api.showExportFolder(project) } : undefined,
    })
  }

  return { progress, start, stop: (): void => void (stopped.value = true) }
})
