<script lang="ts">
import type { Thumbnail } from '../../workspace/api'
import { PromiseCache } from '../state/promise-cache'

const cache = new PromiseCache<Thumbnail>(32e6, ({ data }) => data.length)
</script>

<script setup lang="ts">
import { useElementVisibility } from '@vueuse/core'
import { useTemplateRef, watchPostEffect } from 'vue'
import { useLatest } from '../state/use-latest'

/** `subject` names the picture, and changes when the picture does. It is loaded when it first scrolls into view. */
const { subject, load } = defineProps<{ subject: string; load: () => Promise<Thumbnail> }>()
const canvas = useTemplateRef('canvas')
const seen = useElementVisibility(canvas, { once: true })
const { value } = useLatest(() => (seen.value ? { subject, load: () => cache.get(subject, load) } : undefined))

watchPostEffect(() => {
  if (!canvas.value || !value.value) return
  const { width, height, data } = value.value
  Object.assign(canvas.value, { width, height })
  canvas.value.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0)
})
</script>

<template>
  <canvas ref="canvas" class="thumbnail" width="1" height="1" aria-hidden="true" />
</template>

<style>
.thumbnail {
  display: grid;
  flex: none;
  place-items: center;
  border-radius: 5px;
  background: var(--stage);
  color: var(--text-muted);
  object-fit: cover;
}
</style>
