<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../workspace/api'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { formatNumber, formatSeconds } from '../text/numbers'
import ThumbnailImage from '../ui/ThumbnailImage.vue'
import { useSheets } from '../viewer/sheets'
import { formatScore, headlineOf, summaryOf } from './run-facts'
import { useRuns } from './runs'
import RunStatus from './RunStatus.vue'

const { run } = defineProps<{ run: Run; large: boolean; best: boolean }>()
const projects = useProjects()
const view = useView()
const runs = useRuns()
const sheets = useSheets()
const summary = computed(() => summaryOf(run))
const score = computed(() => headlineOf(run))
</script>

<template>
  <button
    type="button"
    class="cell"
    :class="{ large }"
    :aria-current="run.id === runs.chosen?.id"
    :title="'message' in run.state ? run.state.message : run.name"
    @click="view.run = run.id"
  >
    <ThumbnailImage
      v-if="summary"
      :subject="`${projects.id} ${run.id} ${summary.seconds} ${JSON.stringify(sheets.resultColours)}`"
      :load="() => api.getThumbnail(projects.id, { item: run.item, run: run.id }, 320, sheets.resultColours)"
    />
    <span v-else class="thumbnail" />
    <span v-if="summary" class="facts figure">
      <span v-if="score" class="lead" :title="score.label">{{ formatScore(score) }}</span>
      <span :class="score ? 'muted' : 'lead'" title="Energy">E {{ formatNumber(summary.energy.total) }}</span>
      <span class="muted" title="Time">{{ formatSeconds(summary.seconds) }}</span>
    </span>
    <span v-else class="facts"><RunStatus :run /></span>
    <span v-if="best" class="best" data-tone="good">Best</span>
  </button>
</template>

<style scoped>
.cell {
  position: relative;
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 5px;
  border-radius: 8px;
  font-size: var(--small);
}

.cell:hover {
  background: var(--hover);
}

.cell[aria-current='true'] {
  background: var(--accent-soft);
  box-shadow: inset 0 0 0 1px var(--accent);
}

.thumbnail {
  width: clamp(88px, 7vw, 132px);
  height: auto;
  aspect-ratio: 4 / 3;
}

.facts {
  display: flex;
  flex-direction: column;
  align-items: flex-start;
  min-width: 96px;
  white-space: nowrap;
}

.lead {
  font-weight: 600;
}

.large {
  flex-direction: column;
  align-items: stretch;
}

.large .thumbnail {
  width: clamp(128px, 10vw, 200px);
}

.best {
  position: absolute;
  top: 8px;
  left: 8px;
  padding: 0 6px;
  border-radius: 4px;
  font-size: 11px;
  font-weight: 600;
}
</style>
