<script setup lang="ts">
import { ref } from 'vue'
import FormDialog from './FormDialog.vue'

const { name, save } = defineProps<{
  title: string
  description: string
  confirm: string
  name: string
  save: (name: string) => unknown
}>()
const typed = ref(name)

function submit(): unknown {
  if (!typed.value.trim()) throw new Error('Type a name.')
  return save(typed.value.trim())
}
</script>

<template>
  <FormDialog :title :description :confirm :width="400" :action="submit">
    <input v-model="typed" class="input" aria-label="Name" autocomplete="off" spellcheck="false" />
  </FormDialog>
</template>
