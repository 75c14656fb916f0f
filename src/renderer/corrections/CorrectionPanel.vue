<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { Eye, EyeOff, Plus, Redo2, Trash2, Undo2, X } from 'lucide-vue-next'
import { computed, useTemplateRef } from 'vue'
import { shortcutOf } from '../shell/shortcuts'
import AppButton from '../ui/AppButton.vue'
import BrushSize from '../ui/BrushSize.vue'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import { useCorrectionTools } from './correction-tools'
import { useCorrections } from './corrections'

const TOOLS = [
  { value: 'surface', label: 'Surface', help: 'Paint a region that is one flat surface' },
  { value: 'depth', label: 'Depth', help: 'Give a region the depth of a point' },
  { value: 'pin', label: 'Pin', help: 'Match one point by hand' },
  { value: 'erase', label: 'Erase', help: 'Remove a correction' },
] as const
const NAMES = { surface: 'Surface', depth: 'Depth', pin: 'Pin' }

const corrections = useCorrections()
const tools = useCorrectionTools()
const instruction = computed(() => {
  if (tools.name === 'erase') return 'Click a correction to remove it.'
  if (tools.name === 'pin')
    return tools.picked
      ? 'Now click the same point in the right view, or move it in the left. Esc cancels.'
      : 'Click a point whose depth is wrong.'
  if (tools.name === 'depth')
    return tools.picked
      ? 'Now paint what lies at that depth. Esc picks another point.'
      : 'Click a point whose depth is right.'
  return tools.extended === undefined
    ? 'Paint over one flat surface, across a part that is right too if you can. Hold Shift to pan.'
    : `Paint more of surface ${tools.extended + 1}. Esc ends that.`
})

const list = useTemplateRef('list')
function erase(index: number): Promise<void> {
  list.value?.focus()
  return corrections.erase(index)
}

useEventListener('keydown', ({ key }) => key === 'Escape' && tools.cancel())
</script>

<template>
  <fieldset class="section stack" :disabled="!corrections.editing" aria-label="Correction tools">
    <SegmentedControl label="Tool" :choices="TOOLS" :model-value="tools.name" @update:model-value="tools.choose" />
    <p class="hint instruction" role="status">{{ instruction }}</p>
    <div class="row">
      <BrushSize v-model="tools.size" class="grow" />
      <IconButton
        :icon="Undo2"
        label="Undo correction"
        :keys="shortcutOf('undo')"
        :disabled="!corrections.canUndo"
        @click="corrections.undo"
      />
      <IconButton
        :icon="Redo2"
        label="Redo correction"
        :keys="shortcutOf('redo')"
        :disabled="!corrections.canRedo"
        @click="corrections.redo"
      />
    </div>
  </fieldset>
  <fieldset class="section stack" :disabled="!corrections.editing" aria-label="Corrections">
    <div v-if="corrections.list.length" class="row">
      <label class="row grow"><input v-model="tools.showsMarks" type="checkbox" /> Show the marks</label>
      <AppButton variant="quiet" :icon="Trash2" @click="corrections.clear">Erase all</AppButton>
    </div>
    <p v-else class="hint">
      The map solves again around each correction. They are kept with the pair, and every later run applies them.
    </p>
    <ol ref="list" tabindex="-1">
      <li
        v-for="({ kind, hidden }, index) in corrections.list"
        :key="index"
        class="row"
        @pointerenter="tools.highlighted = index"
        @pointerleave="tools.highlighted = undefined"
      >
        <span class="grow" :class="{ muted: hidden }">{{ NAMES[kind] }} {{ index + 1 }}</span>
        <IconButton
          v-if="kind === 'surface'"
          :icon="Plus"
          :label="`Paint more of surface ${index + 1}`"
          :aria-pressed="tools.extended === index"
          @click="tools.toggleExtended(index)"
        />
        <IconButton
          :icon="hidden ? EyeOff : Eye"
          :label="`${hidden ? 'Apply' : 'Leave out'} ${kind} ${index + 1}`"
          @click="corrections.toggle(index)"
        />
        <IconButton :icon="X" :label="`Erase ${kind} ${index + 1}`" @click="erase(index)" />
      </li>
    </ol>
  </fieldset>
</template>

<style scoped>
/* Two lines, so that the controls below it stay where they are. */
.instruction {
  min-height: 2lh;
}

ol {
  outline: none;
}

li {
  gap: 0;
  margin: 0 -6px;
  padding-left: 6px;
  border-radius: var(--radius);
}

li:hover {
  background: var(--hover);
}
</style>
