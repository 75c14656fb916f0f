<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../workspace/api'
import { formatNumber, formatSeconds } from '../text/numbers'
import AppNotice from '../ui/AppNotice.vue'
import { differencesBetween } from './run-differences'
import { energiesDiffer, formatScore, summaryOf } from './run-facts'

const { run, other } = defineProps<{ run: Run; other: Run }>()
const both = computed(() => [other, run])
const differences = computed(() => differencesBetween(other, run))
const outcomes = computed(() => {
  const headline = run.scores?.[0]
  const scoreOf = ({ scores }: Run): string => formatScore(scores?.find(({ key }) => key === headline?.key))
  return [
    { label: 'Energy', values: both.value.map((each) => formatNumber(summaryOf(each)?.energy.total)) },
    { label: 'Time', values: both.value.map((each) => formatSeconds(summaryOf(each)?.seconds)) },
    ...(headline ? [{ label: headline.label, values: both.value.map(scoreOf) }] : []),
  ]
})
</script>

<template>
  <section class="section stack" aria-label="Comparison">
    <table class="table">
      <thead>
        <tr>
          <th scope="col" class="title">What differs</th>
          <th v-for="each in both" :key="each.id" scope="col" class="clip" :title="each.name">{{ each.name }}</th>
        </tr>
      </thead>
      <tbody v-for="(rows, part) in [differences, outcomes]" :key="part" :class="{ settings: !part }">
        <tr v-for="{ label, values } in rows" :key="label">
          <th scope="row">{{ label }}</th>
          <td v-for="(value, side) in values" :key="side" class="clip" :title="value">{{ value }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="!differences.length" class="hint">The two runs have the same inputs and settings.</p>
    <AppNotice v-if="energiesDiffer(both)" tone="warning">
      These energies are not the same function, so the lower one need not be the better.
    </AppNotice>
  </section>
</template>

<style scoped>
table {
  table-layout: fixed;
}

.title {
  width: 38%;
}

.settings :is(th, td) {
  color: var(--accent-text);
  font-weight: 500;
}
</style>
