<script setup lang="ts">
import type { Component } from 'vue'

const { variant = 'plain', type = 'button' } = defineProps<{
  variant?: 'primary' | 'plain' | 'quiet'
  type?: 'button' | 'submit'
  icon?: Component
  large?: boolean
}>()
</script>

<template>
  <button :type class="button" :class="[variant, { large }]">
    <component :is="icon" v-if="icon" :size="large ? 16 : 14" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control);
  padding: 0 10px;
  border-radius: var(--radius);
  font-weight: 500;
  white-space: nowrap;
}

.large {
  height: 36px;
  padding: 0 16px;
  font-size: 14px;
}

.plain {
  border: 1px solid var(--line-strong);
  background-color: var(--raised);
  color: var(--text);
  box-shadow: var(--shadow-small);
}

:is(.plain, .quiet):is(:enabled:hover, [aria-expanded='true']) {
  background-image: linear-gradient(var(--hover) 0 0);
}

.button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent-text);
}

.primary {
  background: var(--accent);
  color: var(--on-accent);
  box-shadow: var(--shadow-small);
}

.primary:enabled:hover {
  background: var(--accent-hover);
}

.button[aria-busy='true'] {
  cursor: progress;
  filter: saturate(0.4);
}

.button:disabled {
  opacity: 0.45;
}
</style>
