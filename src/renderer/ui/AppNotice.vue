<script setup lang="ts">
import { CircleAlert, TriangleAlert } from 'lucide-vue-next'

defineProps<{ tone: 'warning' | 'danger' }>()
const ICONS = { warning: TriangleAlert, danger: CircleAlert }
</script>

<template>
  <div class="notice" :data-tone="tone" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="ICONS[tone]" :size="15" aria-hidden="true" />
    <div class="grow">
      <p class="selectable"><slot /></p>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
    </div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 8px 10px;
  border-radius: var(--radius);
  font-size: var(--small);
}

svg {
  margin-top: 1px;
}

.actions {
  flex-wrap: wrap;
}

.actions:has(*) {
  margin-top: 8px;
}
</style>
