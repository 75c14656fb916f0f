<script setup lang="ts">
import { computed, useId } from 'vue'
import type { DepthRange } from '../depth/depth-range'
import { formatNumber } from '../text/numbers'
import AppSlider from '../ui/AppSlider.vue'

/** The sliders reach from this share of the bulk's near end to this many times its far end, by ratios. */
const REACH = { near: 0.9, far: 4 }

const { bulk, unit } = defineProps<{ bulk: DepthRange; unit: string }>()
const range = defineModel<DepthRange>('range', { required: true })
/** Undefined for a run that has no confidence. */
const confidence = defineModel<number>('confidence')
const id = useId()
const least = computed(() => REACH.near * bulk.near)
const span = computed(() => Math.log((REACH.far * bulk.far) / least.value) || 1)

const positionOf = (depth: number): number => Math.min(Math.max(Math.log(depth / least.value) / span.value, 0), 1)
const textOf = (depth: number): string => `${formatNumber(Number(depth.toPrecision(3)))} ${unit}`.trim()

/** The two ends of a slider clip nothing. One limit pushes the other along. */
function move(end: keyof DepthRange, position: number): void {
  const depth = position <= 0 ? 0 : position >= 1 ? Infinity : least.value * Math.exp(position * span.value)
  const { near, far } = range.value
  range.value =
    end === 'near' ? { near: depth, far: Math.max(far, depth) } : { near: Math.min(near, depth), far: depth }
}
</script>

<template>
  <div class="clipping hint" role="group" aria-label="Points to show">
    <template v-for="(label, end) in { near: 'Nearest', far: 'Farthest' }" :key="end">
      <label :for="`${id}-${end}`">{{ label }}</label>
      <AppSlider
        :id="`${id}-${end}`"
        :min="0"
        :max="1"
        :step="0.01"
        :aria-valuetext="textOf(range[end])"
        :model-value="positionOf(range[end])"
        @update:model-value="move(end, $event)"
      />
      <span class="figure">{{ textOf(range[end]) }}</span>
    </template>
    <template v-if="confidence !== undefined">
      <label :for="id">Confidence</label>
      <AppSlider :id v-model="confidence" :min="0" :max="1" :step="0.05" />
      <span class="figure">≥ {{ confidence }}</span>
    </template>
  </div>
</template>

<style scoped>
.clipping {
  position: absolute;
  bottom: 8px;
  left: 8px;
  display: grid;
  grid-template-columns: auto 84px minmax(58px, auto);
  align-items: center;
  gap: 0 8px;
  padding: 5px 10px;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--panel) 88%, transparent);
}

.figure {
  color: var(--text);
  text-align: right;
}
</style>
