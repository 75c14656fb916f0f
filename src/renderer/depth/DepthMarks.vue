<script setup lang="ts">
import { computed } from 'vue'
import { pixelAt, toPane } from '../viewer/camera'
import { useViewport } from '../viewer/viewport'
import { useDepth } from './depth'
import { formatPlace, placeAt } from './measuring'
import RulerLine from './RulerLine.vue'

const viewport = useViewport()
const depth = useDepth()
const readout = computed(() => {
  const pixel = viewport.pointer && pixelAt(viewport.image, viewport.pointer)
  const place = pixel && depth.map && placeAt(depth.map, pixel)
  return place && formatPlace(place, depth.map!.unit)
})
const ends = computed(() =>
  depth.ends.map(({ x, y }) => toPane(viewport.camera, viewport.pane, { x: x + 0.5, y: y + 0.5 })),
)
</script>

<template>
  <RulerLine v-if="depth.measuring" :ends />
  <p v-if="readout" class="chip place figure" data-figure="place">{{ readout }}</p>
</template>

<style scoped>
.place {
  bottom: 8px;
  left: 8px;
}
</style>
