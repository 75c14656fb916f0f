<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import { useBulkExport } from '../export/bulk-export'
import { useImports } from '../inputs/imports'
import { useProgress } from '../runs/progress'
import { stopRuns } from '../runs/run-actions'
import { isPending } from '../runs/run-facts'
import { useProjects } from '../state/projects'
import AppButton from '../ui/AppButton.vue'
import ProgressBar from '../ui/ProgressBar.vue'

const projects = useProjects()
const imports = useImports()
const progress = useProgress()
const bulk = useBulkExport()
const pending = computed(() => projects.current?.runs.filter((run) => isPending(run) && !run.draft) ?? [])

/** The runs since the queue was last empty. */
const work = shallowRef<ReadonlySet<string>>(new Set())
watch(pending, (runs) => (work.value = new Set(runs.length ? [...work.value, ...runs.map(({ id }) => id)] : [])), {
  immediate: true,
})

const ended = computed(() => work.value.size - pending.value.length)
const fraction = computed(() => {
  if (!pending.value.length) return bulk.progress && bulk.progress.done / bulk.progress.count
  return pending.value.reduce((sum, run) => sum + (progress.of(run)?.fraction ?? 0), ended.value) / work.value.size
})
const words = computed(() => {
  const failed = projects.current?.runs.filter(
    ({ id, state }) => work.value.has(id) && state.status === 'failed',
  ).length
  const parts = [
    imports.busy && 'Adding files…',
    work.value.size === 1 && '1 running',
    work.value.size > 1 && `${ended.value} of ${work.value.size} runs done`,
    failed && `${failed} failed`,
    bulk.progress && `${bulk.progress.done} of ${bulk.progress.count} exported`,
  ]
  return parts.filter(Boolean).join(' · ')
})

function stop(): Promise<void> {
  bulk.stop()
  return stopRuns(pending.value)
}
</script>

<template>
  <span class="hint figure clip" role="status">{{ words }}</span>
  <template v-if="work.size > 1 || bulk.progress">
    <ProgressBar class="whole" label="All the work" :fraction="fraction ?? 0" />
    <AppButton @click="stop">Stop all</AppButton>
  </template>
</template>

<style scoped>
.whole {
  flex: 0 1 120px;
  min-width: 32px;
}
</style>
