<script setup lang="ts">
import { Crosshair } from 'lucide-vue-next'
import { computed } from 'vue'
import type { LayerName } from '../../workspace/api'
import { useDepth } from '../depth/depth'
import { formatPlace, placeAt } from '../depth/measuring'
import BarChart from '../plots/BarChart.vue'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { formatNumber } from '../text/numbers'
import AppNotice from '../ui/AppNotice.vue'
import AppSelect from '../ui/AppSelect.vue'
import EmptyState from '../ui/EmptyState.vue'
import type { LayerSource } from '../viewer/load-layer'
import CliqueCard from './CliqueCard.vue'
import PatchView from './PatchView.vue'
import { useProbe } from './probe'

const projects = useProjects()
const view = useView()
const probe = useProbe()
const kind = computed(() => view.item!.kind)
const noun = computed(() => ({ pair: 'disparity', image: 'value', model: 'label' })[kind.value])
const sourceOf = (name: LayerName): LayerSource => ({ project: projects.id, item: view.item!, run: probe.run, name })
const depth = useDepth()
const place = computed(() => {
  const found = probe.pixel && depth.map && placeAt(depth.map, probe.pixel)
  return found && formatPlace(found, depth.map!.unit)
})
const cheapest = computed(() => probe.reading?.curve?.costs.reduce((least, cost) => Math.min(least, cost)))
const cliques = computed(() =>
  (probe.reports ?? []).map((_, index, all) => ({ value: String(index), label: `${index + 1} of ${all.length}` })),
)
</script>

<template>
  <EmptyState v-if="!probe.pixel" :icon="Crosshair" title="Click a pixel">
    See its costs, its match and the segment that it belongs to. Shift with the arrow keys moves the probe.
  </EmptyState>
  <template v-else>
    <section class="section stack" aria-label="Probed pixel">
      <div class="row figure">
        <h2 class="grow">Pixel {{ probe.pixel.x }}, {{ probe.pixel.y }}</h2>
        <span v-if="probe.reading" class="selectable">
          <span class="muted">{{ noun }}</span> {{ probe.reading.value.map(formatNumber).join(' ') }}
        </span>
      </div>
      <div v-if="kind === 'pair'" class="row">
        <PatchView :source="sourceOf('left')" :centre="probe.pixel" caption="Left view" />
        <PatchView
          :source="sourceOf('right')"
          :centre="probe.reading?.match ?? probe.pixel"
          :caption="probe.reading?.match ? `Match at x = ${formatNumber(probe.reading.match.x)}` : 'Right view'"
        />
      </div>
      <div v-else-if="kind === 'image' && probe.run" class="row">
        <PatchView :source="sourceOf('image')" :centre="probe.pixel" caption="Input" />
        <PatchView :source="sourceOf('result')" :centre="probe.pixel" caption="Restored" />
      </div>
      <p v-if="place" class="figure selectable place" title="X is to the right of the left camera, Y down, and Z ahead">
        {{ place }}
      </p>
      <BarChart
        v-if="probe.reading?.curve"
        :label="`Data cost at each ${probe.reading.value.length > 2 ? 'brightness' : noun}`"
        :heights="probe.reading.curve.costs"
        :first="probe.reading.curve.values[0]"
        :last="probe.reading.curve.values.at(-1)!"
        :marks="[probe.reading.curve.chosen]"
        :base="cheapest"
      >
        <template #default="{ top }"> costs {{ formatNumber(cheapest) }} to {{ formatNumber(top) }} </template>
      </BarChart>
      <p v-if="probe.reading?.curve" class="row figure">
        <span class="grow muted">Cost of the chosen {{ noun }}</span>
        {{ formatNumber(probe.reading.curve.costs[probe.reading.curve.chosen]) }}
      </p>
      <AppNotice v-if="probe.error" tone="warning">{{ probe.error }}</AppNotice>
      <p v-else-if="!probe.run" class="hint">The costs of a pixel are shown once a run has finished.</p>
      <p v-else-if="!probe.reading" class="hint" role="status">Building this run's model again…</p>
    </section>
    <section v-if="probe.reports" class="section stack" aria-label="Clique">
      <div class="row">
        <h2 class="grow">Clique</h2>
        <AppSelect
          v-if="cliques.length > 1"
          label="Which of the pixel's costliest cliques"
          :choices="cliques"
          :model-value="String(probe.chosenClique)"
          @update:model-value="probe.chosenClique = Number($event)"
        />
      </div>
      <CliqueCard v-if="probe.clique" :clique="probe.clique" />
      <p v-else class="hint">In this run the pixel is in no clique.</p>
    </section>
  </template>
</template>

<style scoped>
.place {
  white-space: pre-wrap;
}
</style>
