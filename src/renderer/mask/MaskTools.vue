<script setup lang="ts">
import { Brush, Check, Eraser, Redo2, Trash2, Undo2 } from 'lucide-vue-next'
import { shortcutOf } from '../shell/shortcuts'
import AppButton from '../ui/AppButton.vue'
import BrushSize from '../ui/BrushSize.vue'
import IconButton from '../ui/IconButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import { useMask } from './mask'

const BRUSHES = [
  { value: 'brush', label: 'Brush', help: 'Brush (B). Hold Shift to pan.', icon: Brush },
  { value: 'eraser', label: 'Eraser', help: 'Eraser (E). Hold Shift to pan.', icon: Eraser },
] as const

const mask = useMask()
</script>

<template>
  <SegmentedControl v-model="mask.brush" label="Tool" :choices="BRUSHES" />
  <BrushSize v-model="mask.size" />
  <div class="history">
    <IconButton
      :icon="Undo2"
      label="Undo stroke"
      :keys="shortcutOf('undo')"
      :disabled="!mask.history.canUndo"
      @click="mask.edit('undo')"
    />
    <IconButton
      :icon="Redo2"
      label="Redo stroke"
      :keys="shortcutOf('redo')"
      :disabled="!mask.history.canRedo"
      @click="mask.edit('redo')"
    />
    <IconButton :icon="Trash2" label="Clear the mask" @click="mask.edit('clear')" />
  </div>
  <AppButton :icon="Check" @click="mask.finish()">Done</AppButton>
</template>

<style scoped>
.history {
  display: flex;
}
</style>
