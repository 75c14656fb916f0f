<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { Box, RotateCcw } from 'lucide-vue-next'
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watchEffect } from 'vue'
import type { Run } from '../../workspace/api'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { formatCount } from '../text/numbers'
import AppButton from '../ui/AppButton.vue'
import EmptyState from '../ui/EmptyState.vue'
import { CloudScene } from './cloud-scene'

const MOST_POINTS = 600_000

const { run } = defineProps<{ run: Run }>()
const projects = useProjects()
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
const scene = shallowRef<CloudScene>()
const unsupported = ref(false)
const { value: cloud, error } = useLatest(
  () => ({ subject: run.id, load: () => api.getPointCloud(projects.id, run.id, MOST_POINTS) }),
  { keep: true },
)

onMounted(() => {
  try {
    scene.value = new CloudScene(canvas.value!)
  } catch {
    unsupported.value = true
  }
})
watchEffect(() => cloud.value && scene.value?.show(cloud.value))
watchEffect(() => width.value && height.value && scene.value?.resize(width.value, height.value))
onBeforeUnmount(() => scene.value?.dispose())
</script>

<template>
  <div class="cloud grow">
    <EmptyState v-if="unsupported || error" :icon="Box" title="There is no 3D view" role="alert">
      {{ error ?? 'It needs WebGL, which is turned off here. The point cloud can still be exported as PLY.' }}
    </EmptyState>
    <canvas
      v-show="!unsupported && !error"
      ref="canvas"
      role="application"
      tabindex="0"
      aria-label="Point cloud"
      aria-description="The arrow keys move it, and with Shift turn it."
    />
    <div v-if="cloud && scene" class="corner row">
      <span class="hint grow clip">
        {{ run.name }} · {{ formatCount(cloud.positions.length / 3, 'point') }} ·
        {{ cloud.metric ? 'metric' : 'not to scale, since there is no calibration' }}
      </span>
      <AppButton :icon="RotateCcw" @click="scene.reset()">Reset view</AppButton>
    </div>
  </div>
</template>

<style scoped>
/* Colours and the gaps between points read best against the dark, in either theme. */
.cloud {
  position: relative;
  background: var(--stage);
  color: var(--text);
  color-scheme: dark;
}

canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: grab;
}

.corner {
  position: absolute;
  inset: 8px 8px auto 16px;
}
</style>
