<script setup lang="ts">
import { Minus, Plus } from 'lucide-vue-next'
import { computed } from 'vue'
import { useMask } from '../mask/mask'
import MaskTools from '../mask/MaskTools.vue'
import { shortcutOf } from '../shell/shortcuts'
import { useView } from '../state/view'
import AppButton from '../ui/AppButton.vue'
import AppSelect from '../ui/AppSelect.vue'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import ColourLegend from './ColourLegend.vue'
import { useComparison } from './comparison'
import { useSheets } from './sheets'
import { useViewport } from './viewport'

const MODES = [
  { value: 'single', label: 'Single', help: 'One layer' },
  { value: 'wipe', label: 'Wipe', help: 'Compare with another run or an input, across a line that you drag' },
  { value: 'side-by-side', label: 'Split', help: 'Compare side by side' },
  { value: 'difference', label: 'Diff', help: 'The difference from another run or an input' },
  { value: 'cloud', label: '3D', help: 'The disparity map as a point cloud' },
] as const

const view = useView()
const viewport = useViewport()
const comparison = useComparison()
const sheets = useSheets()
const mask = useMask()
const modes = computed(() =>
  MODES.filter(({ value }) => value !== 'cloud' || view.item?.kind === 'pair').map((mode) => ({
    ...mode,
    disabled: !comparison.allows(mode.value),
  })),
)
const scaled = computed(() => sheets.shown.findLast(({ painting }) => painting.scale))
</script>

<template>
  <div class="bar row" role="group" aria-label="View">
    <MaskTools v-if="mask.editing" />
    <template v-else>
      <SegmentedControl
        label="Way of viewing"
        :choices="modes"
        :model-value="comparison.mode"
        @update:model-value="view.mode = $event"
      />
      <template v-if="comparison.reference">
        <span class="hint spare">with</span>
        <AppSelect
          class="reference"
          label="Compare with"
          :choices="comparison.choices"
          :model-value="comparison.reference.value"
          @update:model-value="view.reference = $event"
        />
      </template>
    </template>
    <span class="grow" />
    <span v-if="comparison.mode === 'cloud'" class="hint clip help"
      >Drag to turn, right-drag to move, double-click to turn about a point</span
    >
    <template v-else>
      <ColourLegend
        v-if="scaled?.layer.kind === 'values'"
        :quantity="scaled.quantity"
        :scale="scaled.painting.scale!"
        :unit="scaled.layer.unit"
      />
      <div class="zoom">
        <IconButton
          class="spare"
          :icon="Minus"
          label="Zoom out"
          :keys="shortcutOf('zoom-out')"
          @click="viewport.zoomStep(-1)"
        />
        <AppButton
          variant="quiet"
          class="percent figure"
          :title="`Actual pixels (${shortcutOf('zoom-actual')})`"
          @click="viewport.showActualPixels"
        >
          {{ Math.round(100 * viewport.magnification) }}%
        </AppButton>
        <IconButton
          class="spare"
          :icon="Plus"
          label="Zoom in"
          :keys="shortcutOf('zoom-in')"
          @click="viewport.zoomStep(1)"
        />
        <AppButton variant="quiet" class="fit" :title="`Fit (${shortcutOf('zoom-fit')})`" @click="viewport.fit">
          Fit
        </AppButton>
      </div>
    </template>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  flex-wrap: wrap;
  justify-content: flex-end;
  min-height: 40px;
  padding: 5px 8px;
  row-gap: 4px;
  border-top: 1px solid var(--line);
}

.reference {
  flex: 0 1 104px;
  min-width: 72px;
}

.help {
  padding-right: 8px;
}

.bar :deep(.legend) {
  flex: 1 1 110px;
  max-width: max-content;
  margin-left: auto;
}

.zoom {
  display: flex;
}

.zoom :is(.percent, .fit) {
  padding: 0 6px;
  font-size: var(--small);
  font-weight: 400;
}

.percent {
  min-width: 46px;
}

@container (width < 640px) {
  .bar .spare {
    display: none;
  }

  .bar {
    gap: 4px;
  }
}
</style>
