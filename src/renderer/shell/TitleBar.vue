<script setup lang="ts">
import { Keyboard, Monitor, Moon, Sun } from 'lucide-vue-next'
import logo from '../../../resources/icon.png'
import ProjectMenu from '../projects/ProjectMenu.vue'
import { useEnvironment } from '../state/environment'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import { perform } from './commands'
import QueueStatus from './QueueStatus.vue'
import { shortcutOf } from './shortcuts'

const THEMES = [
  { value: 'system', label: "The system's theme", icon: Monitor },
  { value: 'light', label: 'Light theme', icon: Sun },
  { value: 'dark', label: 'Dark theme', icon: Moon },
] as const

const environment = useEnvironment()
</script>

<template>
  <header class="row">
    <img :src="logo" alt="" width="24" height="24" />
    <h1>TMCM Workbench</h1>
    <span class="slash" aria-hidden="true" />
    <ProjectMenu />
    <span class="grow" />
    <QueueStatus />
    <IconButton
      :icon="Keyboard"
      label="Keyboard shortcuts"
      :keys="shortcutOf('shortcuts')"
      @click="perform('shortcuts')"
    />
    <SegmentedControl
      label="Theme"
      :choices="THEMES"
      :model-value="environment.theme"
      @update:model-value="environment.setTheme"
    />
  </header>
</template>

<style scoped>
header {
  flex: none;
  height: 44px;
  padding: 0 10px 0 14px;
  border-bottom: 1px solid var(--line);
  white-space: nowrap;
}

.slash {
  height: 16px;
  margin: 0 -2px 0 6px;
  border-left: 1px solid var(--line-strong);
  rotate: 16deg;
}

@media (width < 760px) {
  h1 {
    font-size: 0;
  }
}
</style>
