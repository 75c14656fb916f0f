<script setup lang="ts">
import { computed } from 'vue'
import type { InputFile, Score } from '../../workspace/api'
import { formatScore } from './run-facts'

const REGIONS: Record<string, string> = { nonOccluded: 'Non-occluded', all: 'All pixels' }

/** A score's key is "region.measure". */
const { scores } = defineProps<{ scores: readonly Score[]; mask?: InputFile }>()
const regions = computed(() => [...new Set(scores.map(({ key }) => key.split('.')[0]))])
const rows = computed(() =>
  scores
    .filter(({ key }) => key.startsWith(`${regions.value[0]}.`))
    .map(({ key, label }) => ({
      label,
      cells: regions.value.map((region) => scores.find((score) => score.key === `${region}.${key.split('.')[1]}`)),
    })),
)
</script>

<template>
  <section class="section" aria-label="Scores">
    <table class="table">
      <thead>
        <tr>
          <th scope="col" class="title">Scores</th>
          <th v-for="region in regions" :key="region" scope="col">{{ REGIONS[region] }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, cells } in rows" :key="label">
          <th scope="row">{{ label }}</th>
          <td v-for="(score, column) in cells" :key="column" class="selectable">{{ formatScore(score) }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="regions.includes('nonOccluded')" class="hint mask">
      {{
        mask
          ? `The non-occluded pixels are given by ${mask.name}.`
          : 'The non-occluded pixels are derived from the truth, as no mask is given.'
      }}
    </p>
  </section>
</template>

<style scoped>
.mask {
  margin-top: 6px;
  overflow-wrap: anywhere;
}
</style>
