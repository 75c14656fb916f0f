<script setup lang="ts">
import { computed } from 'vue'
import type { CliqueReport } from '../../workspace/api'
import BarChart from '../plots/BarChart.vue'
import { formatCount, formatNumber } from '../text/numbers'

const MOST_ROWS = 12
const LEAST_BARS = 11

const { clique } = defineProps<{ clique: CliqueReport }>()

/** A clique may have thousands of pairs, and most are alike, so equal neighbours share a row. */
const rows = computed(() => {
  const merged: (CliqueReport['pairs'][number] & { count: number })[] = []
  for (const pair of clique.pairs) {
    const last = merged.at(-1)
    if (last?.low === pair.low && last.high === pair.high) last.count++
    else merged.push({ ...pair, count: 1 })
  }
  return merged
})
const rest = computed(() => rows.value.slice(MOST_ROWS))
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)
/** With room at both ends, since most cliques have only one or two labels. */
const histogram = computed(() => {
  const { first, counts } = clique.histogram
  const room = Array<number>(Math.max(0, Math.ceil((LEAST_BARS - counts.length) / 2))).fill(0)
  return { first: first - room.length, counts: [...room, ...counts, ...room] }
})
const marks = computed(() => {
  const widest = clique.pairs.at(0)
  return widest ? [widest.low, widest.high].map((position) => position - histogram.value.first) : []
})
</script>

<template>
  <p class="hint figure">
    {{ formatCount(clique.members.length, 'pixel') }}, weight {{ formatNumber(clique.weight) }}, M =
    {{ formatNumber(clique.truncation) }}, m = {{ formatNumber(clique.m) }}
  </p>
  <BarChart
    :label="clique.isRelative ? 'Pixels at each offset from the fitted surface' : 'Pixels at each label'"
    :heights="histogram.counts"
    :first="histogram.first"
    :last="histogram.first + histogram.counts.length - 1"
    :marks
  >
    the widest pair is marked
  </BarChart>
  <table class="table" aria-label="The pairs that make the cost">
    <thead>
      <tr>
        <th scope="col">Pair</th>
        <th scope="col">Times</th>
        <th scope="col">Distance</th>
        <th scope="col">Cost</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ low, high, count, distance, truncated, cost }, index) in rows.slice(0, MOST_ROWS)" :key="index">
        <td>{{ formatNumber(low) }}, {{ formatNumber(high) }}</td>
        <td>{{ formatNumber(count) }}</td>
        <td>
          <span v-if="truncated" class="truncated" data-tone="warning">truncated</span> {{ formatNumber(distance) }}
        </td>
        <td>{{ formatNumber(count * cost) }}</td>
      </tr>
      <tr v-if="rest.length" class="muted">
        <td>Narrower</td>
        <td>{{ formatNumber(sum(rest.map(({ count }) => count))) }}</td>
        <td />
        <td>{{ formatNumber(sum(rest.map(({ count, cost }) => count * cost))) }}</td>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <td colspan="3">Cost of the clique</td>
        <td>{{ formatNumber(clique.cost) }}</td>
      </tr>
    </tfoot>
  </table>
</template>

<style scoped>
.truncated {
  margin-right: 2px;
  padding: 0 4px;
  border-radius: 4px;
  font-size: 11px;
}

.table tfoot td {
  font-weight: 600;
  box-shadow: inset 0 1px var(--line);
}
</style>
