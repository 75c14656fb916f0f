<script setup lang="ts">
import { useSubmit } from '../state/use-submit'
import AppButton from './AppButton.vue'
import AppDialog from './AppDialog.vue'
import AppNotice from './AppNotice.vue'

/** A dialog that does one thing, and closes when that is done. */
const { action, cancel = 'Cancel' } = defineProps<{
  title: string
  description: string
  confirm: string
  cancel?: string
  width?: number
  action: () => unknown
}>()
const emit = defineEmits<{ close: []; cancel: [] }>()
const { busy, error, submit } = useSubmit(
  () => action(),
  () => emit('close'),
)

function giveUp(): void {
  emit('cancel')
  emit('close')
}
</script>

<template>
  <AppDialog :title :description :width @close="giveUp" @submit="submit">
    <slot />
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
    <template #actions>
      <span class="grow hint"><slot name="note" /></span>
      <AppButton @click="giveUp">{{ cancel }}</AppButton>
      <AppButton variant="primary" type="submit" :aria-busy="busy">{{ confirm }}</AppButton>
    </template>
  </AppDialog>
</template>
