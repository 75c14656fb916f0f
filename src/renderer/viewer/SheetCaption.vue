<script setup lang="ts">
import { computed } from 'vue'
import { pixelAt } from './camera'
import { readPixel } from './readout'
import type { Sheet } from './sheets'
import { useViewport } from './viewport'

const { sheet } = defineProps<{ sheet: Sheet }>()
const viewport = useViewport()
const pixel = computed(() => viewport.pointer && pixelAt(viewport.image, viewport.pointer))
</script>

<template>
  <p class="caption chip row">
    <span class="clip">{{ sheet.caption }}</span>
    <template v-if="pixel">
      <span class="muted figure">{{ pixel.x }}, {{ pixel.y }}</span>
      <span class="figure" data-figure="pixel">{{ readPixel(sheet.layer, viewport.image, pixel) }}</span>
    </template>
  </p>
</template>

<style scoped>
.caption {
  top: 8px;
  left: 8px;
  max-width: calc(100% - 16px);
}

.muted {
  font-weight: 400;
}
</style>
