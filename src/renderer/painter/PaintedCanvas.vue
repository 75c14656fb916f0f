<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { identityOf } from '../state/identity'
import { useNotices } from '../state/notices'
import { useLatest } from '../state/use-latest'
import { painter } from './painter'
import type { Painting } from './painting'

const { painting } = defineProps<{ painting: Painting }>()
const notices = useNotices()
const canvas = useTemplateRef('canvas')
const version = computed(() => {
  const { layer, under, ...style } = painting
  return JSON.stringify([identityOf(layer), under && identityOf(under), style])
})
const { value: bitmap, error } = useLatest(() => ({
  subject: 'painting',
  version: version.value,
  load: () => painter.paint(painting),
}))

watchPostEffect(() => {
  if (error.value) notices.show({ tone: 'danger', text: `The layer cannot be drawn: ${error.value}` })
  // A bitmap that has been handed to the canvas has no width left.
  if (!canvas.value || !bitmap.value?.width) return
  const { width, height } = bitmap.value
  if (canvas.value.width !== width || canvas.value.height !== height) Object.assign(canvas.value, { width, height })
  canvas.value.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap.value)
})
</script>

<template>
  <canvas ref="canvas" width="1" height="1" />
</template>
