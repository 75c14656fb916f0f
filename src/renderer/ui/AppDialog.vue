<script setup lang="ts">
import { X } from 'lucide-vue-next'
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import IconButton from './IconButton.vue'

/** A modal form. It is open for as long as it is mounted. */
const { width = 440 } = defineProps<{ title: string; description: string; width?: number }>()
const emit = defineEmits<{ close: []; submit: [] }>()

/** A form whose fields have not come yet starts on its own button, so that Enter confirms and does not cancel. */
function placeFocus(event: Event): void {
  const dialog = event.target as HTMLElement
  const confirm = dialog.querySelector<HTMLElement>('[type=submit]')
  if (!confirm || dialog.querySelector('input, select')) return
  event.preventDefault()
  confirm.focus()
}
</script>

<template>
  <DialogRoot open @update:open="emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay" />
      <DialogContent class="dialog floating" :style="{ width: `${width}px` }" @open-auto-focus="placeFocus">
        <form novalidate @submit.prevent="emit('submit')">
          <div class="dialog-heading">
            <DialogTitle class="dialog-title">{{ title }}</DialogTitle>
            <DialogDescription class="muted selectable">{{ description }}</DialogDescription>
          </div>
          <div class="dialog-body stack"><slot /></div>
          <div v-if="$slots.actions" class="dialog-actions row"><slot name="actions" /></div>
        </form>
        <IconButton :icon="X" label="Close" class="dialog-close" @click="emit('close')" />
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 20;
  background: light-dark(#14163059, #000000a6);
}

/* It hangs from its top, so that nothing moves from under the pointer when a field or an error appears. */
.dialog {
  --top: max(24px, 50vh - 300px);

  position: fixed;
  top: var(--top);
  left: 50%;
  z-index: 20;
  max-width: calc(100vw - 32px);
  outline: none;
  translate: -50%;
}

.dialog > form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - var(--top) - 24px);
}

.dialog-heading {
  padding: 18px 52px 10px 20px;
}

.dialog-title {
  margin-bottom: 2px;
  font-size: 16px;
}

.dialog .dialog-body {
  gap: 14px;
  padding: 6px 20px 20px;
  overflow: auto;
}

.dialog-actions {
  justify-content: flex-end;
  padding: 12px 20px;
  border-top: 1px solid var(--line);
}

.dialog-close {
  position: absolute;
  top: 16px;
  right: 14px;
}
</style>
