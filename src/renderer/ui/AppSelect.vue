<script setup lang="ts" generic="Value extends string">
import { ChevronDown } from 'lucide-vue-next'
import type { Choice } from './choice'

defineProps<{ label: string; choices: readonly Choice<Value>[]; id?: string }>()
const chosen = defineModel<Value>({ required: true })
</script>

<template>
  <span class="select">
    <select :id v-model="chosen" class="input clip" :aria-label="label">
      <option v-for="choice in choices" :key="choice.value" :value="choice.value" :disabled="choice.disabled">
        {{ choice.label }}
      </option>
    </select>
    <ChevronDown :size="14" aria-hidden="true" />
  </span>
</template>

<style scoped>
.select {
  position: relative;
  display: inline-flex;
  align-items: center;
  min-width: 0;
}

select.input {
  width: 100%;
  padding-right: 26px;
  appearance: none;
  cursor: pointer;
}

svg {
  position: absolute;
  right: 7px;
  color: var(--text-muted);
  pointer-events: none;
}
</style>
