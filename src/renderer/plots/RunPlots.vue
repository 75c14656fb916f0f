<script setup lang="ts">
import { ChartLine } from 'lucide-vue-next'
import { computed, ref, shallowRef } from 'vue'
import type { Run } from '../../workspace/api'
import { useLogs } from '../runs/logs'
import { statusOf } from '../runs/run-facts'
import { useRuns } from '../runs/runs'
import { formatSetting, summariseSettings } from '../settings/tasks'
import { formatNumber } from '../text/numbers'
import EmptyState from '../ui/EmptyState.vue'
import { curveOf, seriesColour, type EnergyPart } from './curves'
import EnergyPlot from './EnergyPlot.vue'
import { usePlotted } from './plotted'

const { part } = defineProps<{ part: EnergyPart }>()
const runs = useRuns()
const plotted = usePlotted()
const logs = useLogs()
const logTime = ref(false)
const pointed = shallowRef<readonly (number | null | undefined)[]>()
const curves = computed(() =>
  plotted.runs.map((run) => curveOf(logs.of(run), part, { label: run.name, colour: plotted.colourOf(run) })),
)

/** In a race the solver is what tells the runs apart. */
function nameOf(run: Run): string {
  const raced = runs.sweeps.some(({ id, axes }) => id === run.sweep && axes.every(({ key }) => key === 'solver'))
  return raced ? formatSetting(run.task, 'solver', run.settings.solver) : run.name
}

function figureOf(run: Run): string {
  const index = plotted.runs.indexOf(run)
  if (index < 0) return ''
  const value = pointed.value ? pointed.value[index] : curves.value[index].values.at(-1)
  return value === undefined ? statusOf(run) : formatNumber(value)
}
</script>

<template>
  <div v-if="runs.all.length" class="plots">
    <EnergyPlot
      class="grow"
      :curves
      :log-time
      title="Drag to zoom, double-click to go back"
      @point="pointed = $event"
    />
    <div class="legend">
      <div class="runs" role="group" aria-label="Runs in the plot">
        <label
          v-for="run in runs.all.toReversed()"
          :key="run.id"
          class="row"
          :title="`${run.name}: ${summariseSettings(run.task, run.settings)}`"
        >
          <input
            type="checkbox"
            :checked="plotted.runs.includes(run)"
            :style="{ accentColor: seriesColour(plotted.colourOf(run)) }"
            @change="plotted.toggle(run)"
          />
          <span class="grow clip">{{ nameOf(run) }}</span>
          <span class="muted figure">{{ figureOf(run) }}</span>
        </label>
      </div>
      <label class="row muted"><input v-model="logTime" type="checkbox" /> Logarithmic time</label>
    </div>
  </div>
  <EmptyState v-else :icon="ChartLine" title="Nothing to plot yet">
    The energy of each run is drawn here against time.
  </EmptyState>
</template>

<style scoped>
.plots {
  display: flex;
  flex: 1;
  min-height: 0;
  padding: 6px 0 4px 8px;
}

.legend {
  display: flex;
  flex-direction: column;
  width: 220px;
  font-size: var(--small);
}

.runs {
  flex: 1;
  overflow: auto;
}

label {
  flex: none;
  height: 24px;
  padding: 0 16px 0 4px;
  cursor: pointer;
}
</style>
