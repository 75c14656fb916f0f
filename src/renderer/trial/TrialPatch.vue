<script setup lang="ts">
import { computed } from 'vue'
import PaintedCanvas from '../painter/PaintedCanvas.vue'
import ImagePlane from '../viewer/ImagePlane.vue'
import { useViewport } from '../viewer/viewport'
import { useTrial } from './trial'

const trial = useTrial()
const viewport = useViewport()
const style = computed(() => {
  const { left, top, width, height } = trial.tried!.crop
  const edge = `0 0 0 ${1.5 / viewport.camera.zoom}px var(--accent)`
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px`, boxShadow: edge }
})
const words = computed(() => trial.error ?? (trial.isStale ? 'Trying these settings…' : trial.tried?.noise))
</script>

<template>
  <ImagePlane v-if="trial.tried">
    <PaintedCanvas :key="JSON.stringify(trial.tried.crop)" :painting="{ layer: trial.tried.layer }" :style />
  </ImagePlane>
  <p v-if="words" class="chip words" :role="trial.error ? 'alert' : 'status'" data-figure="trial">{{ words }}</p>
</template>

<style scoped>
.words {
  bottom: 8px;
  left: 8px;
  z-index: 1;
  max-width: calc(100% - 16px);
  font-weight: 400;
  white-space: normal;
}

[role='alert'] {
  color: var(--danger);
}
</style>
