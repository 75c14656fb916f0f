<script setup lang="ts">
defineProps<{ min: number; max: number; step: number }>()
const value = defineModel<number>({ required: true })
</script>

<template>
  <input
    v-model.number="value"
    type="range"
    :min
    :max
    :step
    :style="{ '--filled': `${(100 * (value - min)) / (max - min)}%` }"
  />
</template>

<style scoped>
input {
  min-width: 0;
  height: 20px;
  border-radius: 10px;
  background: linear-gradient(to right, var(--accent) var(--filled), var(--line-strong) 0) center / 100% 3px no-repeat;
  appearance: none;
  cursor: pointer;
}

input:disabled {
  opacity: 0.45;
  cursor: default;
}

input::-webkit-slider-thumb {
  width: 16px;
  height: 16px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  background: #fff;
  box-shadow: var(--shadow-small);
  appearance: none;
}
</style>
