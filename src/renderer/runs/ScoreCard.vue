<script setup lang="ts">
import { computed } from 'vue'
import type { Item, Score } from '../../workspace/api'
import { editTruthScale } from '../inputs/item-actions'
import AppButton from '../ui/AppButton.vue'
import AppNotice from '../ui/AppNotice.vue'
import { formatScore } from './run-facts'

const SCALE_FLAG = /give --truth-scale/
const REGIONS: Record<string, string> = { nonOccluded: 'Non-occluded', all: 'All pixels' }

/** A score's key is "region.measure". */
const { scores } = defineProps<{ item: Item; scores: readonly Score[]; warnings: readonly string[] }>()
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
  <section class="section stack" aria-label="Scores">
    <AppNotice v-for="warning in warnings" :key="warning" tone="warning">
      {{ warning.replace(SCALE_FLAG, "set the truth's scale to") }}
      <template v-if="SCALE_FLAG.test(warning)" #actions>
        <AppButton @click="editTruthScale(item)">Set scale…</AppButton>
      </template>
    </AppNotice>
    <table v-if="scores.length" class="table">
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
    <p v-if="regions.includes('nonOccluded')" class="hint selectable">
      {{
        item.files.mask
          ? `The non-occluded pixels are given by ${item.files.mask.name}.`
          : 'The non-occluded pixels are derived from the truth, as no mask is given.'
      }}
    </p>
  </section>
</template>
