<script setup lang="ts" generic="Value extends string">
import { useResizeObserver, useScroll } from '@vueuse/core'
import { ChevronLeft, ChevronRight } from 'lucide-vue-next'
import { TabsContent, TabsList, TabsRoot, TabsTrigger } from 'reka-ui'
import { useTemplateRef, watch } from 'vue'
import type { Choice } from './choice'

/** A strip of tabs over one panel, which stays mounted as the tab changes. */
const { choices } = defineProps<{ label: string; choices: readonly Choice<Value>[]; collapsed?: boolean }>()
const chosen = defineModel<Value>({ required: true })
const emit = defineEmits<{ press: [] }>()
const strip = useTemplateRef('strip')
const { arrivedState: ends, measure } = useScroll(strip, { offset: { left: 2, right: 2 } })

function reveal(): void {
  strip.value?.querySelector('[data-state=active]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  measure()
}

function scroll(direction: 1 | -1): void {
  strip.value!.scrollBy({ left: 0.6 * direction * strip.value!.clientWidth })
}

watch([chosen, () => choices.length], reveal, { flush: 'post' })
useResizeObserver(strip, reveal)
</script>

<template>
  <TabsRoot v-model="chosen" class="tabs">
    <div class="tabs-bar row">
      <div class="tabs-strip grow">
        <div ref="strip" class="tabs-scroller">
          <TabsList class="tabs-list" :aria-label="label">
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
        </div>
        <!-- The arrow keys reach every tab, so these are for the pointer alone. -->
        <button
          v-if="!ends.left"
          type="button"
          class="tabs-more before"
          tabindex="-1"
          aria-label="Earlier tabs"
          @click="scroll(-1)"
        >
          <ChevronLeft :size="16" aria-hidden="true" />
        </button>
        <button
          v-if="!ends.right"
          type="button"
          class="tabs-more"
          tabindex="-1"
          aria-label="More tabs"
          @click="scroll(1)"
        >
          <ChevronRight :size="16" aria-hidden="true" />
        </button>
      </div>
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

.tabs-strip {
  position: relative;
  height: 100%;
}

.tabs-scroller {
  height: 100%;
  overflow: auto hidden;
  scroll-padding-inline: 36px;
  scrollbar-width: none;
}

.tabs-list {
  display: flex;
  width: max-content;
  height: 100%;
}

.tabs-more {
  position: absolute;
  inset: 0 0 1px auto;
  display: flex;
  align-items: center;
  justify-content: flex-end;
  width: 40px;
  background: linear-gradient(to right, transparent, var(--panel) 55%);
  color: var(--text-muted);
}

.tabs-more.before {
  inset: 0 auto 1px 0;
  justify-content: flex-start;
  background: linear-gradient(to left, transparent, var(--panel) 55%);
}

.tabs-more:hover {
  color: var(--text);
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
