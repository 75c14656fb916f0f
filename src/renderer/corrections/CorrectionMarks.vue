<script setup lang="ts">
import { computed } from 'vue'
import type { Stroke } from '../../vision/stereo/corrections/corrections'
import ImagePlane from '../viewer/ImagePlane.vue'
import PaneMarker from '../viewer/PaneMarker.vue'
import { useViewport } from '../viewer/viewport'
import { toPoint, useCorrectionTools } from './correction-tools'
import { useCorrections } from './corrections'

const { inRightView } = defineProps<{ inRightView: boolean }>()
const corrections = useCorrections()
const tools = useCorrectionTools()
const viewport = useViewport()

const marks = computed(() =>
  corrections.list.flatMap((correction, index) => {
    const stressed = index === tools.highlighted || index === tools.extended
    return stressed || (tools.showsMarks && !correction.hidden) ? { correction, stressed } : []
  }),
)
const regions = computed(() => [
  ...marks.value.flatMap(({ correction, stressed }) =>
    correction.kind === 'pin' ? [] : { strokes: correction.strokes, stressed },
  ),
  ...(tools.stroke ? [{ strokes: [tools.stroke], stressed: true }] : []),
])
const pins = computed(() =>
  marks.value.flatMap(({ correction, stressed }) =>
    correction.kind === 'pin' ? { centre: toPoint(inRightView ? correction.match : correction.at), stressed } : [],
  ),
)

/** The first position is repeated, so that a single one still draws a dot. */
const pointsOf = ({ path }: Stroke): string => [path[0], ...path].join(' ')
</script>

<template>
  <ImagePlane v-if="!inRightView">
    <svg :viewBox="`-0.5 -0.5 ${viewport.image.width} ${viewport.image.height}`" aria-hidden="true">
      <g v-for="({ strokes, stressed }, index) in regions" :key="index" class="region" :class="{ stressed }">
        <polyline
          v-for="(stroke, i) in strokes"
          :key="`rim ${i}`"
          :points="pointsOf(stroke)"
          stroke="#000"
          :stroke-width="2 * stroke.radius + 3 / viewport.camera.zoom"
        />
        <polyline
          v-for="(stroke, i) in strokes"
          :key="i"
          :points="pointsOf(stroke)"
          stroke="#fff"
          :stroke-width="2 * stroke.radius"
        />
      </g>
    </svg>
  </ImagePlane>
  <PaneMarker
    v-for="({ centre, stressed }, index) in pins"
    :key="index"
    :centre
    :size="0"
    :least="stressed ? 16 : 8"
    round
  />
  <template v-if="!inRightView">
    <PaneMarker v-if="tools.picked" :centre="toPoint(tools.picked)" :size="1" :least="11" />
    <PaneMarker
      v-if="tools.paints && viewport.pointer"
      :centre="viewport.pointer"
      :size="tools.size"
      :least="3"
      round
    />
  </template>
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}

.region {
  opacity: 0.25;
  fill: none;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.stressed {
  opacity: 0.55;
}
</style>
