<script setup lang="ts">
import { Info, ShieldCheck } from 'lucide-vue-next'
import { computed } from 'vue'
import { describeGap, isGapSmall } from '../../vision/gap'
import type { Run } from '../../workspace/api'
import { curveOf, ENERGY_PARTS } from '../plots/curves'
import EnergyPlot from '../plots/EnergyPlot.vue'
import { formatNumber, formatSeconds } from '../text/numbers'
import { useLogs } from './logs'
import { summaryOf } from './run-facts'
import RunClock from './RunClock.vue'

const { run } = defineProps<{ run: Run }>()
const logs = useLogs()
const log = computed(() => logs.of(run))
const summary = computed(() => summaryOf(run))
const latest = computed(() => summary.value ?? log.value.at(-1))
const curves = computed(() => [
  curveOf(log.value, 'total', { label: 'Energy', colour: 0 }),
  curveOf(log.value, 'bound', { label: 'Lower bound', colour: 2, dashed: true }),
])
// While the run goes on, what its bound covers is not yet known, so nothing is claimed.
const gap = computed(() => summary.value && describeGap(summary.value))
// A proof about the energy says nothing for a result whose inputs are in doubt, or that is only its input again.
const reassures = computed(
  () => summary.value && isGapSmall(summary.value) && !summary.value.warnings.length && !summary.value.noise?.unchanged,
)
</script>

<template>
  <section class="section stack" aria-label="Energy">
    <div class="figures">
      <div>
        <h3 class="hint">Energy</h3>
        <p class="large figure selectable" data-figure="energy">{{ formatNumber(latest?.energy.total) }}</p>
      </div>
      <div>
        <h3 class="hint">Time</h3>
        <p class="large figure">
          <RunClock v-if="run.state.status === 'running'" :since="run.state.since" />
          <template v-else>{{ formatSeconds(summary?.seconds) }}</template>
        </p>
      </div>
    </div>
    <div v-if="gap" class="gap" :class="{ reassures }">
      <component :is="reassures ? ShieldCheck : Info" :size="15" aria-hidden="true" />
      <div>
        <p class="claim">{{ gap }}</p>
        <p v-if="summary?.boundScope" class="hint">The bound covers {{ summary.boundScope }}.</p>
      </div>
    </div>
    <EnergyPlot v-if="log.length > 1" :curves compact class="plot" />
    <table v-if="latest" class="table">
      <tbody>
        <tr v-for="part in ENERGY_PARTS.slice(1)" :key="part.value">
          <th scope="row">{{ part.label }}</th>
          <td>{{ formatNumber(latest.energy[part.value]) }}</td>
        </tr>
        <tr v-if="latest.lowerBound">
          <th scope="row">Lower bound <span class="dashes" /></th>
          <td>{{ formatNumber(latest.lowerBound) }}</td>
        </tr>
        <tr v-if="summary?.floor !== undefined" title="Each pixel's cheapest cost, summed. No labeling can change it.">
          <th scope="row">Floor</th>
          <td>{{ formatNumber(summary.floor) }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  justify-content: space-between;
}

.figures > :last-child {
  text-align: right;
}

h3 {
  font-weight: 400;
}

.large {
  font-size: 18px;
  font-weight: 600;
  line-height: 1.25;
}

.gap {
  display: flex;
  gap: 6px;
}

.reassures {
  color: var(--good);
}

.gap svg {
  margin-top: 2px;
}

.claim {
  font-weight: 500;
}

.claim::first-letter {
  text-transform: uppercase;
}

.plot {
  flex: none;
  height: 110px;
}

.dashes {
  display: inline-block;
  width: 16px;
  margin: 0 0 3px 4px;
  border-top: 2px dashed var(--series-2);
}
</style>
