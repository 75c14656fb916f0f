<script setup lang="ts">
import { useMediaQuery } from '@vueuse/core'
import { computed } from 'vue'
import type { Item } from '../../workspace/api'
import CorrectionPanel from '../corrections/CorrectionPanel.vue'
import ItemFiles from '../inputs/ItemFiles.vue'
import ItemList from '../inputs/ItemList.vue'
import ProbePanel from '../probe/ProbePanel.vue'
import ResultPanel from '../runs/ResultPanel.vue'
import RunControls from '../runs/RunControls.vue'
import RunDock from '../runs/RunDock.vue'
import SettingsPanel from '../settings/SettingsPanel.vue'
import { useView } from '../state/view'
import AppTabs from '../ui/AppTabs.vue'
import ImageViewer from '../viewer/ImageViewer.vue'

const PANELS = [
  { value: 'result', label: 'Result' },
  { value: 'settings', label: 'Settings' },
  { value: 'probe', label: 'Probe' },
  { value: 'correct', label: 'Correct' },
  { value: 'files', label: 'Files' },
] as const

const { item } = defineProps<{ item: Item }>()
const view = useView()
/** The inputs are then a strip of thumbnails, and their files move to a tab. */
const narrow = useMediaQuery('(width < 950px)')
const panels = computed(() => {
  const absent = [item.kind !== 'pair' && 'correct', (!narrow.value || item.kind === 'model') && 'files']
  return PANELS.filter(({ value }) => !absent.includes(value))
})
const panel = computed(() => panels.value.find(({ value }) => value === view.panel)?.value ?? 'result')
</script>

<template>
  <div class="workbench">
    <nav aria-label="Project">
      <ItemList />
      <ItemFiles v-if="item.kind !== 'model' && !narrow" :item />
    </nav>
    <main>
      <ImageViewer />
      <RunDock />
    </main>
    <aside aria-label="Runs and settings">
      <RunControls />
      <AppTabs
        class="grow"
        label="Details"
        :choices="panels"
        :model-value="panel"
        @update:model-value="view.panel = $event"
      >
        <ResultPanel v-if="panel === 'result'" />
        <SettingsPanel v-else-if="panel === 'settings'" />
        <ProbePanel v-else-if="panel === 'probe'" />
        <CorrectionPanel v-else-if="panel === 'correct'" />
        <ItemFiles v-else :item />
      </AppTabs>
    </aside>
  </div>
</template>

<style scoped>
.workbench {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(180px, 16.5vw, 264px) minmax(0, 1fr) clamp(286px, 23vw, 352px);
  min-height: 0;
}

.workbench > * {
  display: flex;
  flex-direction: column;
}

main {
  container-type: inline-size;
  border-inline: 1px solid var(--line);
}

@media (width < 950px) {
  .workbench {
    grid-template-columns: 76px minmax(0, 1fr) 286px;
  }

  aside :deep(.tabs-tab) {
    padding-inline: 6px;
  }
}

@media (width < 720px) {
  .workbench {
    grid-template: max(420px, 80%) minmax(480px, auto) / 76px minmax(0, 1fr);
    overflow: hidden auto;
  }

  aside {
    grid-column: 1 / -1;
    border-top: 1px solid var(--line);
  }
}
</style>
