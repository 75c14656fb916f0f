<script setup lang="ts">
import { computed } from 'vue'
import { toPane, type Point } from './camera'
import { useViewport } from './viewport'

/** An outline about a point of the image. `size` is in the image's pixels, and `least` in the screen's. */
const { centre, size, least } = defineProps<{ centre: Point; size: number; least: number; round?: boolean }>()
const viewport = useViewport()
const style = computed(() => {
  const { x, y } = toPane(viewport.camera, viewport.pane, centre)
  const side = Math.max(size * viewport.camera.zoom, least)
  return { width: `${side}px`, height: `${side}px`, translate: `${x - side / 2}px ${y - side / 2}px` }
})
</script>

<template>
  <div class="marker" :class="{ round }" :style />
</template>

<style scoped>
.marker {
  position: absolute;
  top: 0;
  left: 0;
  box-shadow:
    0 0 0 1.5px #fff,
    0 0 0 2.5px #000c,
    inset 0 0 0 1px #000c;
  pointer-events: none;
  will-change: translate;
}

.round {
  border-radius: 50%;
}
</style>
