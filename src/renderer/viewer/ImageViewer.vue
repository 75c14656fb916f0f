<script setup lang="ts">
import { Grid3x3, ImageOff, LoaderCircle, Ruler } from 'lucide-vue-next'
import { computed, defineAsyncComponent } from 'vue'
import { useDepth } from '../depth/depth'
import { useMask } from '../mask/mask'
import { shortcutOf } from '../shell/shortcuts'
import { useView } from '../state/view'
import AppTabs from '../ui/AppTabs.vue'
import EmptyState from '../ui/EmptyState.vue'
import IconButton from '../ui/IconButton.vue'
import { useComparison } from './comparison'
import { describeLayer } from './layer-names'
import { useLayers } from './layers'
import { useSheets } from './sheets'
import ViewerBar from './ViewerBar.vue'
import ViewerPane from './ViewerPane.vue'

const CloudView = defineAsyncComponent(() => import('../cloud/CloudView.vue'))

const view = useView()
const layers = useLayers()
const comparison = useComparison()
const sheets = useSheets()
const mask = useMask()
const depth = useDepth()
const tabs = computed(() => layers.available.map((value) => ({ value, ...describeLayer(value, view.item) })))
const beside = computed(() => comparison.mode === 'side-by-side')
const reference = computed(() => (sheets.shown.length > 1 ? sheets.shown[0] : undefined))

function leaveTools(): Promise<void> {
  if (comparison.mode === 'cloud') view.mode = 'single'
  return mask.finish()
}
</script>

<template>
  <AppTabs
    class="viewer"
    label="Layers"
    :choices="tabs"
    :model-value="mask.editing || comparison.mode === 'cloud' ? '' : (layers.shown ?? '')"
    @update:model-value="((view.layer = $event), leaveTools())"
  >
    <template #tools>
      <IconButton
        v-if="depth.canMeasure"
        :icon="Ruler"
        label="Measure"
        :keys="shortcutOf('ruler')"
        :aria-pressed="depth.measuring"
        @click="depth.toggle"
      />
    </template>
    <div class="stage" :aria-busy="sheets.loading">
      <CloudView v-if="comparison.mode === 'cloud' && layers.run" :run="layers.run" />
      <EmptyState v-else-if="sheets.error" :icon="ImageOff" title="This cannot be shown" role="alert">
        {{ sheets.error }}
      </EmptyState>
      <template v-else-if="sheets.shown.length">
        <ViewerPane v-if="beside && reference" class="first" :sheet="reference" echo />
        <ViewerPane
          :key="view.item?.id"
          :sheet="sheets.shown.at(-1)!"
          :wiped="beside ? undefined : reference"
          :echo="beside"
        />
      </template>
      <EmptyState v-else-if="view.item?.kind === 'model'" :icon="Grid3x3" title="A model with no picture">
        Its labels appear here once a solver has run.
      </EmptyState>
      <p v-if="sheets.loading" class="waiting floating row"><LoaderCircle :size="14" /> Working…</p>
    </div>
    <ViewerBar />
  </AppTabs>
</template>

<style scoped>
.viewer {
  flex: 1;
}

/* A scored and calibrated pair has twelve layers. */
@container (width < 860px) {
  .viewer :deep(.tabs-tab) {
    padding-inline: 5.5px;
  }

  .viewer :deep(.tabs-tab::after) {
    inset-inline: 5.5px;
  }
}

.stage {
  position: relative;
  display: flex;
  flex: 1;
  min-height: 0;
  background: var(--stage);
}

.first {
  margin-right: 2px;
  box-shadow: 2px 0 var(--panel);
}

/* It shows only when the wait is long enough to be noticed. */
.waiting {
  position: absolute;
  bottom: 12px;
  left: 50%;
  padding: 5px 12px;
  translate: -50%;
  animation: appear 0.15s 0.3s backwards;
}

.waiting svg {
  animation: turn 1s linear infinite;
}

@keyframes appear {
  from {
    opacity: 0;
  }
}

@keyframes turn {
  to {
    rotate: 1turn;
  }
}
</style>
