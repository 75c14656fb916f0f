<script setup lang="ts" generic="Value extends string">
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import type { Choice } from './choice'

/** A strip of tabs over one panel, which stays mounted as the tab changes. */
defineProps<{ label: string; choices: readonly Choice<Value>[]; collapsed?: boolean }>()
const chosen = defineModel<Value>({ required: true })
const emit = defineEmits<{ press: [] }>()
</script>

<template>
  <TabsRoot v-model="chosen" class="tabs">
    <div class="tabs-bar row">
      <TabsList class="tabs-list grow" :aria-label="label">
        <TabsTrigger
          v-for="choice in choices"
          :key="choice.value"
          class="tabs-tab"
          :value="choice.value"
          :title="choice.help"
          :aria-controls="undefined"
          @click="emit('press')"
        >
          {{ choice.label }}
        </TabsTrigger>
      </TabsList>
      <slot name="tools" />
    </div>
    <TabsContent v-show="!collapsed" class="tabs-panel" :value="chosen" force-mount><slot /></TabsContent>
  </TabsRoot>
</template>

<style>
.tabs {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
}

.tabs-bar {
  flex: none;
  height: 38px;
  padding: 0 8px;
  box-shadow: inset 0 -1px var(--line);
}

.tabs-list {
  display: flex;
  height: 100%;
  overflow: auto hidden;
}

.tabs-tab {
  position: relative;
  padding: 0 8px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
  outline-offset: -4px;
}

.tabs-tab:is(:hover, [data-state='active']) {
  color: var(--text);
}

.tabs-tab[data-state='active']::after {
  position: absolute;
  inset: auto 8px 0;
  height: 2px;
  background: var(--accent);
  content: '';
}

.tabs-panel {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
  overflow: auto;
  outline-offset: -2px;
}
</style>
