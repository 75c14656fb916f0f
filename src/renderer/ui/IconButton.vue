<script setup lang="ts">
import type { Component } from 'vue'
import AppButton from './AppButton.vue'

defineProps<{ icon: Component; label: string; keys?: string }>()
</script>

<template>
  <AppButton variant="quiet" class="icon-button" :aria-label="label" :title="keys ? `${label} (${keys})` : label">
    <component :is="icon" :size="16" aria-hidden="true" />
  </AppButton>
</template>

<style scoped>
.button.icon-button {
  flex: none;
  width: var(--control);
  padding: 0;
}

.icon-button:not(:hover, [aria-pressed='true']) {
  color: var(--text-muted);
}
</style>
