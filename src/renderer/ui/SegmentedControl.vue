<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue'
import type { Choice } from './choice'

defineProps<{ label: string; choices: readonly Choice<Value>[] }>()
const chosen = defineModel<Value>({ required: true })
const name = useId()
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="choice in choices" :key="choice.value" :title="choice.help ?? choice.label">
      <input
        type="radio"
        :name
        :checked="chosen === choice.value"
        :disabled="choice.disabled"
        :aria-label="choice.label"
        @change="chosen = choice.value"
      />
      <component :is="choice.icon" v-if="choice.icon" :size="15" aria-hidden="true" />
      <template v-else>{{ choice.label }}</template>
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  flex: none;
  height: var(--control);
  padding: 2px;
  border-radius: 7px;
  background: var(--sunken);
}

label {
  position: relative;
  display: flex;
  flex: 1 1 auto;
  align-items: center;
  justify-content: center;
  padding: 0 9px;
  border-radius: 5px;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
}

label:hover {
  color: var(--text);
}

label:has(:checked) {
  background: var(--chosen);
  color: var(--text);
  box-shadow: var(--shadow-small);
}

label:has(:disabled) {
  opacity: 0.45;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  border-radius: inherit;
  appearance: none;
}

input:enabled {
  cursor: pointer;
}
</style>
