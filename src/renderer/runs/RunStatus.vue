<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../workspace/api'
import { useProgress } from './progress'
import { isPending, statusOf, summaryOf } from './run-facts'

const { run } = defineProps<{ run: Run }>()
const progress = useProgress()

const tone = computed(() => {
  const summary = summaryOf(run)
  if (summary) return ['cancelled', 'time-limit'].includes(summary.termination) ? 'neutral' : 'good'
  if (isPending(run)) return run.state.status === 'running' ? 'active' : 'neutral'
  return run.state.status === 'interrupted' ? 'warning' : 'danger'
})
</script>

<template>
  <span class="status figure" :data-tone="tone">
    {{ statusOf(run) }}
    <template v-if="progress.of(run)">{{ Math.floor(100 * progress.of(run)!.fraction) }}%</template>
  </span>
</template>

<style scoped>
.status {
  padding: 1px 7px;
  border-radius: 9px;
  font-size: 11px;
  font-weight: 500;
  white-space: nowrap;
}
</style>
