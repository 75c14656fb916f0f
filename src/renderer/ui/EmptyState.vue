<script setup lang="ts">
import type { Component } from 'vue'

defineProps<{ icon: Component; title: string }>()
</script>

<template>
  <div class="empty">
    <component :is="icon" :size="22" :stroke-width="1.5" class="muted" aria-hidden="true" />
    <p class="title">{{ title }}</p>
    <p class="hint"><slot /></p>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  height: 100%;
  padding: 12px 16px;
  text-align: center;
}

.title {
  margin: 6px 0 2px;
  font-weight: 500;
}

.hint {
  max-width: 420px;
}

.actions {
  margin-top: 10px;
}
</style>
