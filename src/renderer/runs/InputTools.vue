<script setup lang="ts">
import { Download, Sheet } from 'lucide-vue-next'
import { computed } from 'vue'
import { api } from '../connection'
import { deliver } from '../export/deliver'
import { useProjects } from '../state/projects'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import { useBatch } from './batch'
import type { Region } from './input-columns'
import { exportRuns } from './run-actions'

const REGIONS = [
  { value: 'nonOccluded', label: 'Non-occluded' },
  { value: 'all', label: 'All pixels' },
] as const

const region = defineModel<Region>({ required: true })
const projects = useProjects()
const batch = useBatch()
const runs = computed(() => batch.rows.flatMap(({ run }) => run ?? []))
const hasRegions = computed(() => runs.value.some(({ task, scores }) => task === 'stereo' && scores?.length))

async function saveTable(): Promise<void> {
  const ids = runs.value.map(({ id }) => id)
  deliver(await api.exportScores(projects.id, ids))
}
</script>

<template>
  <SegmentedControl v-if="hasRegions" v-model="region" label="Pixels that are scored" :choices="REGIONS" />
  <IconButton :icon="Sheet" label="Export the table as CSV" :disabled="!runs.length" @click="saveTable" />
  <IconButton
    :icon="Download"
    label="Export these results"
    :disabled="!batch.runs.length"
    @click="exportRuns(batch.runs)"
  />
</template>
