<script setup lang="ts">
import { computed } from 'vue'
import type { Run } from '../../workspace/api'
import { formatNumber, formatSeconds } from '../text/numbers'
import AppNotice from '../ui/AppNotice.vue'
import ComparisonTable from './ComparisonTable.vue'
import { differencesBetween } from './run-differences'
import { energiesDiffer, formatScore, headlineOf, summaryOf } from './run-facts'

const { run, other } = defineProps<{ run: Run; other: Run }>()
const both = computed(() => [other, run])
const differences = computed(() => differencesBetween(other, run))
const outcomes = computed(() => {
  const headline = headlineOf(run)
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
    <ComparisonTable title="Results" :runs="both" :rows="outcomes" />
    <AppNotice v-if="energiesDiffer(both)" tone="warning">
      These energies are not the same function, so the lower one need not be the better.
    </AppNotice>
    <ComparisonTable v-if="differences.length" title="What differs" :runs="both" :rows="differences" />
    <p v-else class="hint">The two runs have the same inputs and settings.</p>
  </section>
</template>
