<script setup lang="ts">
import { useResizeObserver } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { useCorrectionTools } from '../corrections/correction-tools'
import CorrectionMarks from '../corrections/CorrectionMarks.vue'
import { useCorrections } from '../corrections/corrections'
import { useDepth } from '../depth/depth'
import DepthMarks from '../depth/DepthMarks.vue'
import { useMask } from '../mask/mask'
import MaskCanvas from '../mask/MaskCanvas.vue'
import PaintedCanvas from '../painter/PaintedCanvas.vue'
import { useProbe } from '../probe/probe'
import { useView } from '../state/view'
import TrialPatch from '../trial/TrialPatch.vue'
import ImagePlane from './ImagePlane.vue'
import PaneMarker from './PaneMarker.vue'
import SheetCaption from './SheetCaption.vue'
import type { Sheet } from './sheets'
import { useGestures } from './use-gestures'
import { useViewport } from './viewport'
import WipeHandle from './WipeHandle.vue'

/** `wiped` is shown in place of the sheet to the left of the wipe. `echo` marks where the pointer is in another pane. */
const { sheet } = defineProps<{ sheet: Sheet; wiped?: Sheet; echo?: boolean }>()
const view = useView()
const viewport = useViewport()
const mask = useMask()
const probe = useProbe()
const depth = useDepth()
const corrections = useCorrections()
const correctionTools = useCorrectionTools()
const pane = useTemplateRef('pane')

useResizeObserver(
  pane,
  ([
    {
      contentRect: { width, height },
    },
  ]) => width && (viewport.pane = { width, height }),
)
useGestures(pane, () => {
  if (corrections.editing) return correctionTools.toolFor(sheet.name === 'right')
  if (depth.measuring && sheet.name !== 'right') return { tap: depth.pick, nudge: depth.nudge }
  return mask.editing ? { stroke: mask } : { tap: probe.pick, nudge: probe.nudge }
})

const probed = computed(() => {
  if (mask.editing || view.panel !== 'probe') return undefined
  return sheet.name === 'right' ? probe.reading?.match : probe.pixel
})
</script>

<template>
  <div
    ref="pane"
    class="pane"
    role="application"
    tabindex="0"
    :aria-label="`Viewer: ${sheet.caption}`"
    aria-description="The arrow keys pan, and Enter probes or paints the middle."
    :data-layer="sheet.name"
  >
    <ImagePlane>
      <PaintedCanvas :painting="sheet.painting" />
      <MaskCanvas v-if="mask.drawing" :drawing="mask.drawing" />
    </ImagePlane>
    <TrialPatch v-if="sheet.name === 'trial'" />
    <div v-if="wiped" class="wiped" :style="{ width: `${100 * view.wipe}%` }">
      <ImagePlane><PaintedCanvas :painting="wiped.painting" /></ImagePlane>
    </div>
    <CorrectionMarks v-if="corrections.editing" :in-right-view="sheet.name === 'right'" />
    <template v-if="probed">
      <ImagePlane v-if="probe.outline && sheet.name !== 'right'">
        <PaintedCanvas :painting="probe.outline" />
      </ImagePlane>
      <PaneMarker :centre="{ x: probed.x + 0.5, y: probed.y + 0.5 }" :size="1" :least="9" />
    </template>
    <template v-if="viewport.pointer">
      <PaneMarker v-if="mask.editing" :centre="viewport.pointer" :size="mask.size" :least="3" round />
      <PaneMarker v-else-if="echo" class="echo" :centre="viewport.pointer" :size="0" :least="5" round />
    </template>
    <DepthMarks v-if="sheet.name !== 'right'" />
    <WipeHandle v-if="wiped" v-model="view.wipe" />
    <SheetCaption v-if="wiped" :sheet="wiped" class="half" />
    <SheetCaption :sheet :class="{ 'half far': wiped }" />
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  flex: 1;
  min-width: 0;
  overflow: hidden;
  background: var(--stage);
  outline-offset: -2px;
  cursor: crosshair;
  touch-action: none;
}

.wiped {
  position: absolute;
  inset: 0 auto 0 0;
  overflow: hidden;
  pointer-events: none;
}

.pane:hover .echo {
  display: none;
}

.pane .half {
  max-width: calc(50% - 12px);
}

.pane .far {
  right: 8px;
  left: auto;
}
</style>
