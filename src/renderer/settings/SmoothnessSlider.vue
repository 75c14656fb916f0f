<script setup lang="ts">
import { computed, useId } from 'vue'
import { useLiveRuns } from '../runs/use-live-runs'
import { formatNumber } from '../text/numbers'
import AppSlider from '../ui/AppSlider.vue'
import { useForm } from './form'

/** The settings that can stand for smoothness, the best first, and how many doublings the slider reaches each way. */
const OCTAVES: Record<string, number> = { strength: 2, weight: 4 }

const form = useForm()
const rerun = useLiveRuns()
const id = useId()
const key = computed(() => Object.keys(OCTAVES).find((candidate) => Number(form.values[candidate]) >= 0))
const field = computed(() => form.fields.find((candidate) => candidate.key === key.value))
const value = computed(() => Number(form.values[key.value!]))
const reach = computed(() => OCTAVES[key.value!])

const position = computed({
  get: () => Math.min(Math.max(Math.log2(value.value / Number(form.initial(key.value!))) / reach.value, -1), 1),
  set(to) {
    const middle = Number(form.initial(key.value!))
    form.set(key.value!, to ? Number((middle * 2 ** (to * reach.value)).toPrecision(2)) : middle)
    rerun()
  },
})
</script>

<template>
  <div v-if="field" class="row" :title="`${field.label}: ${field.help}`">
    <label :for="id" class="muted">{{ key === 'weight' ? 'Smoothness' : field.label }}</label>
    <AppSlider
      :id
      v-model="position"
      class="grow"
      :min="-1"
      :max="1"
      :step="0.05"
      :aria-valuetext="`${field.label} ${value}`"
    />
    <output :for="id" class="figure" aria-live="off">{{ formatNumber(value) }}</output>
  </div>
</template>

<style scoped>
output {
  min-width: 30px;
  text-align: right;
}
</style>
