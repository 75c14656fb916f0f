<script setup lang="ts">
import { computed } from 'vue'
import { toPane } from './camera'
import { useViewport } from './viewport'

/** Below this, nearest pixels would show as an uneven grid. */
const CRISP_FROM = 1.5

const viewport = useViewport()

// Panning and zooming change only this transform, which the compositor applies without any painting.
const style = computed(() => {
  const { camera, pane, image, magnification } = viewport
  const { x, y } = toPane(camera, pane, { x: 0, y: 0 })
  return {
    width: `${image.width}px`,
    height: `${image.height}px`,
    transform: `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${camera.zoom})`,
    imageRendering: magnification >= CRISP_FROM ? ('pixelated' as const) : ('auto' as const),
  }
})
</script>

<template>
  <div class="image-plane" :style><slot /></div>
</template>

<style>
.image-plane {
  position: absolute;
  top: 0;
  left: 0;
  transform-origin: 0 0;
  pointer-events: none;
  will-change: transform;
}

.image-plane canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
