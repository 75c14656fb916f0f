<script setup lang="ts">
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
] as const

const { item } = defineProps<{ item: Item }>()
const view = useView()
const panels = computed(() => PANELS.filter(({ value }) => value !== 'correct' || item.kind === 'pair'))
const panel = computed(() => (panels.value.some(({ value }) => value === view.panel) ? view.panel : 'result'))
</script>

<template>
  <div class="workbench">
    <nav aria-label="Project">
      <ItemList />
      <ItemFiles v-if="item.kind !== 'model'" :item />
    </nav>
    <main>
      <ImageViewer />
      <RunDock />
    </main>
    <aside aria-label="Runs and settings">
      <RunControls />
      <AppTabs
        :model-value="panel"
        class="grow"
        label="Details"
        :choices="panels"
        @update:model-value="view.panel = $event"
      >
        <ResultPanel v-if="panel === 'result'" />
        <SettingsPanel v-else-if="panel === 'settings'" />
        <CorrectionPanel v-else-if="panel === 'correct'" />
        <ProbePanel v-else />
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
</style>
