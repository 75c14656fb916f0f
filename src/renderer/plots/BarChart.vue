<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber } from '../text/numbers'

/** Heights over evenly spaced positions, from `first` to `last`. `marks` are indices that stand out. */
const {
  heights,
  marks,
  base = 0,
} = defineProps<{
  label: string
  heights: readonly number[]
  first: number
  last: number
  marks: readonly number[]
  /** The height at the foot of the chart. */
  base?: number
}>()

const top = computed(() => heights.reduce((most, height) => (height > most && height < Infinity ? height : most), 0))

function outline(indices: Iterable<number>): string {
  const gap = heights.length > 80 ? 0 : 0.08
  const bars = Array.from(indices, (index) => {
    // Whatever is not zero stays visible beside a bar that is thousands of times as tall.
    const rise = (heights[index] - base) / (top.value - base) || 0
    const share = heights[index] ? Math.min(Math.max(rise, 0.025), 1) : 0
    return `M${index + gap} 1v${-share}h${1 - 2 * gap}V1z`
  })
  return bars.join('')
}
</script>

<template>
  <figure>
    <figcaption class="hint">{{ label }}</figcaption>
    <svg :viewBox="`0 0 ${heights.length} 1`" preserveAspectRatio="none" role="img" :aria-label="label">
      <path :d="outline(heights.keys())" class="bars" />
      <path :d="marks.map((index) => `M${index + 0.5} 0V1`).join('')" class="guides" />
      <path :d="outline(marks)" class="marked" />
    </svg>
    <p class="hint figure ends">
      <span>{{ formatNumber(first) }}</span>
      <span><slot :top /></span>
      <span>{{ formatNumber(last) }}</span>
    </p>
  </figure>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 64px;
  border-bottom: 1px solid var(--line-strong);
}

.bars {
  fill: color-mix(in srgb, var(--series-0) 35%, var(--panel));
}

.marked {
  fill: var(--series-1);
}

.guides {
  stroke: var(--series-1);
  stroke-dasharray: 2 2;
  vector-effect: non-scaling-stroke;
}

figcaption {
  margin-bottom: 4px;
}

.ends {
  display: flex;
  justify-content: space-between;
  margin-top: 2px;
}
</style>
