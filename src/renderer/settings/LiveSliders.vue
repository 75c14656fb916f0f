<script setup lang="ts">
import { computed, useId } from 'vue'
import { useLiveRuns } from '../runs/use-live-runs'
import { formatNumber } from '../text/numbers'
import AppSlider from '../ui/AppSlider.vue'
import { useForm } from './form'

interface Slider {
  readonly key: string
  readonly label: string
  /** How many doublings it reaches each way. */
  readonly octaves: number
}

const STRENGTHS: readonly Slider[] = [
  { key: 'strength', label: 'Strength', octaves: 2 },
  { key: 'brightnessStrength', label: 'Brightness', octaves: 2 },
  { key: 'colourStrength', label: 'Colour', octaves: 2 },
]
const SMOOTHNESS: Slider = { key: 'weight', label: 'Smoothness', octaves: 4 }

const form = useForm()
const rerun = useLiveRuns()
const id = useId()
const sliders = computed(() =>
  ('strength' in form.values ? STRENGTHS : [SMOOTHNESS]).flatMap((slider) => {
    const field = form.fields.find(({ key }) => key === slider.key)
    return field ? { ...slider, field, value: Number(form.values[slider.key]) } : []
  }),
)

function positionOf({ key, octaves }: Slider): number {
  return Math.min(Math.max(Math.log2(Number(form.values[key]) / Number(form.initial(key))) / octaves, -1), 1)
}

function move({ key, octaves }: Slider, to: number): Promise<void> {
  const middle = Number(form.initial(key))
  form.set(key, to ? Number((middle * 2 ** (to * octaves)).toPrecision(2)) : middle)
  return rerun()
}
</script>

<template>
  <div v-if="sliders.length" class="sliders">
    <div v-for="slider in sliders" :key="slider.key" :title="`${slider.field.label}: ${slider.field.help}`">
      <label :for="id + slider.key" class="muted">{{ slider.label }}</label>
      <AppSlider
        :id="id + slider.key"
        :min="-1"
        :max="1"
        :step="0.05"
        :aria-valuetext="`${slider.field.label} ${slider.value}`"
        :model-value="positionOf(slider)"
        @update:model-value="move(slider, $event)"
      />
      <output :for="id + slider.key" class="figure" aria-live="off">{{ formatNumber(slider.value) }}</output>
    </div>
  </div>
</template>

<style scoped>
.sliders {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr) minmax(30px, auto);
  gap: 4px 8px;
}

.sliders > div {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  align-items: center;
}

output {
  text-align: right;
}
</style>
