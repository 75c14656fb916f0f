<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { Box, RotateCcw } from 'lucide-vue-next'
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import type { PointCloud, Run } from '../../workspace/api'
import { api } from '../connection'
import { useDepth } from '../depth/depth'
import { depthRange, type DepthRange } from '../depth/depth-range'
import { pixelOf } from '../depth/measuring'
import RulerLine from '../depth/RulerLine.vue'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import { formatCount } from '../text/numbers'
import AppButton from '../ui/AppButton.vue'
import EmptyState from '../ui/EmptyState.vue'
import type { Point } from '../viewer/camera'
import { useLayers } from '../viewer/layers'
import { useViewport } from '../viewer/viewport'
import { CloudScene } from './cloud-scene'
import CloudClipping from './CloudClipping.vue'

const MOST_POINTS = 600_000
const TAP_PIXELS = 4
/** Leaves out the sky and what was only filled in, and little else. */
const USUAL_CONFIDENCE = 0.1
/** The far limit starts this far beyond the bulk, so that it cuts no wall in two. */
const FAR_MARGIN = 1.1

const { run } = defineProps<{ run: Run }>()
const projects = useProjects()
const view = useView()
const viewport = useViewport()
const layers = useLayers()
const depth = useDepth()
const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
const scene = shallowRef<CloudScene>()
const unsupported = ref(false)
const confidence = ref(USUAL_CONFIDENCE)
const bulk = shallowRef<DepthRange>()
const range = shallowRef<DepthRange>({ near: 0, far: Infinity })
const ends = shallowRef<readonly Point[]>([])
let pressed: Point | undefined
let framedAs: string | undefined

const { value: cloud, error } = useLatest(
  () => {
    const space = `${run.item} ${view.item?.files.calibration?.id}`
    const load = async (): Promise<PointCloud & { space: string }> => ({
      space,
      ...(await api.getPointCloud(projects.id, run.id, MOST_POINTS, confidence.value)),
    })
    return { subject: `${run.id} ${space}`, version: confidence.value, load }
  },
  { keep: true },
)
const description = computed(() => {
  if (cloud.value?.metric) return 'to scale'
  return `not to scale, since ${view.item?.files.calibration ? 'it was solved without the' : 'there is no'} calibration`
})

function reset(): void {
  bulk.value = depthRange(cloud.value!.positions, 3)
  range.value = { near: 0, far: FAR_MARGIN * bulk.value.far }
  scene.value!.clip(range.value)
  scene.value!.reset()
}

function placeRuler(): void {
  ends.value = depth.places.flatMap((place) => (place && scene.value?.locate(place)) ?? [])
}

function turnAbout(at: Point): void {
  const point = scene.value?.pick(at)
  if (point) scene.value!.turnAbout(point)
}

function measureAt(at: Point): void {
  const point = depth.map && scene.value?.pick(at)
  if (point) depth.pick(pixelOf(depth.map!, point))
}

const pointOf = ({ offsetX: x, offsetY: y }: MouseEvent): Point => ({ x, y })
const press = (event: MouseEvent): void => void (pressed = pointOf(event))
const enter = (): void => (depth.measuring ? measureAt : turnAbout)({ x: width.value / 2, y: height.value / 2 })

function click(event: MouseEvent): void {
  const at = pointOf(event)
  const isTap = pressed && Math.hypot(at.x - pressed.x, at.y - pressed.y) < TAP_PIXELS
  if (depth.measuring && isTap && event.detail < 2) measureAt(at)
}

onMounted(() => {
  try {
    scene.value = new CloudScene(canvas.value!, placeRuler)
    viewport.photographCloud = () => scene.value!.photograph()
  } catch {
    unsupported.value = true
  }
})
watchEffect(() => cloud.value && scene.value?.show(cloud.value))
watchEffect(() => scene.value?.clip(range.value))
// Another run of the same scene is seen from where the last one was.
watch([cloud, scene, width, height], () => {
  if (!scene.value || !width.value || !height.value) return
  scene.value.resize({ width: width.value, height: height.value })
  if (!cloud.value || framedAs === `${cloud.value.space} ${cloud.value.metric}`) return
  framedAs = `${cloud.value.space} ${cloud.value.metric}`
  reset()
})
watch(() => depth.places, placeRuler)
onBeforeUnmount(() => {
  viewport.photographCloud = undefined
  scene.value?.dispose()
})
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
      aria-description="The arrow keys move it, and with Shift turn it. Enter makes it turn about the point in the middle, or measures from there."
      :class="{ measuring: depth.measuring }"
      @pointerdown="press"
      @click="click"
      @dblclick="turnAbout(pointOf($event))"
      @keydown.enter.exact="enter"
    />
    <template v-if="cloud && scene && bulk">
      <RulerLine v-if="depth.measuring" :ends />
      <CloudClipping
        v-model:range="range"
        :bulk
        :unit="depth.map?.unit ?? ''"
        :confidence="layers.results.includes('confidence') ? confidence : undefined"
        @update:confidence="confidence = $event!"
      />
      <div class="corner row">
        <span class="hint grow clip">
          {{ run.name }} · {{ formatCount(cloud.positions.length / 3, 'point') }} ·
          {{ description }}
        </span>
        <AppButton :icon="RotateCcw" @click="reset">Reset view</AppButton>
      </div>
    </template>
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

canvas.measuring {
  cursor: crosshair;
}

.corner {
  position: absolute;
  inset: 8px 8px auto 16px;
}
</style>
