<script setup lang="ts">
import { useWindowSize } from '@vueuse/core'
import { PanelBottomClose, PanelBottomOpen, TriangleAlert } from 'lucide-vue-next'
import { computed, ref } from 'vue'
import { useSelection } from '../inputs/selection'
import { ENERGY_PARTS, type EnergyPart } from '../plots/curves'
import RunPlots from '../plots/RunPlots.vue'
import { usePlotted } from '../plots/plotted'
import { labelOf } from '../settings/tasks'
import { useView } from '../state/view'
import AppSelect from '../ui/AppSelect.vue'
import AppTabs from '../ui/AppTabs.vue'
import IconButton from '../ui/IconButton.vue'
import ResizeHandle from '../ui/ResizeHandle.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import type { Region } from './input-columns'
import InputTable from './InputTable.vue'
import InputTools from './InputTools.vue'
import { energiesDiffer } from './run-facts'
import { useRuns } from './runs'
import RunTable from './RunTable.vue'
import SweepGrid from './SweepGrid.vue'

const TABS = [
  { value: 'runs', label: 'Runs' },
  { value: 'energy', label: 'Energy plot' },
  { value: 'sweep', label: 'Sweeps' },
  { value: 'inputs', label: 'Inputs', help: 'The result of each input, with the means of their scores' },
] as const
/** Of the window's height, until the user drags the edge. */
const USUAL_SHARES = { runs: 0.23, energy: 0.33, sweep: 0.42, inputs: 0.36 }
const LEAST_HEIGHT = 130
const ROOM_ABOVE = 300

const view = useView()
const runs = useRuns()
const plotted = usePlotted()
const screen = useWindowSize()
const selection = useSelection()
const part = ref<EnergyPart>('total')
const region = ref<Region>('nonOccluded')
const tabs = computed(() =>
  TABS.filter(({ value }) => value !== 'inputs' || selection.all.length > 1 || view.dock === value),
)

const mostHeight = computed(() => Math.max(LEAST_HEIGHT, screen.height.value - ROOM_ABOVE))
const height = computed(() => {
  const wanted = view.dockHeight ?? screen.height.value * USUAL_SHARES[view.dock]
  return Math.round(Math.min(Math.max(wanted, LEAST_HEIGHT), mostHeight.value))
})
const sweep = computed(() => runs.sweeps.find(({ id }) => id === view.sweep) ?? runs.sweeps.at(-1))
const sweeps = computed(() =>
  runs.sweeps.map(({ id, axes }, index) => {
    const { task } = runs.all.find((run) => run.sweep === id)!
    return { value: id, label: `${index + 1}. ${axes.map(({ key }) => labelOf(task, key)).join(' × ')}` }
  }),
)
const listed = computed(() => {
  if (view.dock === 'inputs') return []
  if (view.dock === 'sweep') return runs.all.filter((run) => run.sweep && run.sweep === sweep.value?.id)
  return view.dock === 'energy' ? plotted.runs : runs.all
})
</script>

<template>
  <section class="dock" :style="view.dockOpen ? { height: `${height}px` } : undefined" aria-label="History">
    <ResizeHandle
      v-if="view.dockOpen"
      label="Height of the history"
      :height
      :least="LEAST_HEIGHT"
      :most="mostHeight"
      @resize="view.dockHeight = $event"
    />
    <AppTabs
      v-model="view.dock"
      class="grow"
      label="History"
      :choices="tabs"
      :collapsed="!view.dockOpen"
      @press="view.dockOpen = true"
    >
      <template #tools>
        <template v-if="view.dockOpen">
          <span
            v-if="energiesDiffer(listed)"
            class="warning row"
            role="note"
            title="These runs' energies are not the same function, so a lower one need not be better."
          >
            <TriangleAlert :size="13" aria-hidden="true" /> <span>Energies are not comparable</span>
          </span>
          <SegmentedControl v-if="view.dock === 'energy'" v-model="part" label="Part" :choices="ENERGY_PARTS" />
          <InputTools v-if="view.dock === 'inputs'" v-model="region" />
          <AppSelect
            v-if="view.dock === 'sweep' && sweep && sweeps.length > 1"
            label="Which sweep"
            :choices="sweeps"
            :model-value="sweep.id"
            @update:model-value="view.sweep = $event"
          />
        </template>
        <IconButton
          :icon="view.dockOpen ? PanelBottomClose : PanelBottomOpen"
          :label="view.dockOpen ? 'Hide the history' : 'Show the history'"
          @click="view.dockOpen = !view.dockOpen"
        />
      </template>
      <template v-if="view.dockOpen">
        <RunTable v-if="view.dock === 'runs'" />
        <RunPlots v-else-if="view.dock === 'energy'" :part />
        <InputTable v-else-if="view.dock === 'inputs'" :region />
        <SweepGrid v-else :sweep />
      </template>
    </AppTabs>
  </section>
</template>

<style scoped>
.dock {
  position: relative;
  display: flex;
  flex: none;
  border-top: 1px solid var(--line);
}

.warning {
  gap: 4px;
  color: var(--warning);
  font-size: var(--small);
  white-space: nowrap;
}

@container (width < 700px) {
  .warning span {
    font-size: 0;
  }
}
</style>
