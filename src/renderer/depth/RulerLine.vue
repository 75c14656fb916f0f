<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '../viewer/camera'
import { useDepth } from './depth'
import { MATCH_ERROR } from './measuring'

/** The ruler, over its parent. `ends` are in the parent's pixels. */
const { ends } = defineProps<{ ends: readonly Point[] }>()
const depth = useDepth()
const line = computed(() => ends.map(({ x, y }) => `${x},${y}`).join(' '))
const middle = computed(
  () => ends[1] && { left: `${(ends[0].x + ends[1].x) / 2}px`, top: `${(ends[0].y + ends[1].y) / 2}px` },
)
</script>

<template>
  <svg aria-hidden="true">
    <g v-for="part in ['edge', 'core']" :key="part" :class="part">
      <polyline :points="line" />
      <circle v-for="({ x, y }, index) in ends" :key="index" :cx="x" :cy="y" r="4" />
    </g>
  </svg>
  <p v-if="middle" class="chip length figure" :style="middle" aria-hidden="true">{{ depth.label }}</p>
  <p class="chip advice" role="status">
    <span class="unseen" data-figure="length">{{ depth.label }}</span>
    {{ depth.advice ?? `± is for matches that are ${MATCH_ERROR} px off` }}
  </p>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  fill: none;
  pointer-events: none;
}

.edge {
  stroke: #000b;
  stroke-width: 4;
}

.core {
  stroke: #fff;
  stroke-width: 1.75;
}

.length {
  font-weight: 600;
  translate: -50% calc(-100% - 10px);
}

.advice {
  right: 8px;
  bottom: 8px;
  max-width: calc(55% - 16px);
  color: var(--text-muted);
  font-weight: 400;
  white-space: normal;
}
</style>
