<script setup lang="ts">
import { ChevronRight } from 'lucide-vue-next'

defineProps<{ title: string; note?: string }>()
const open = defineModel<boolean>('open', { default: false })
</script>

<template>
  <section class="disclosure">
    <h2>
      <button type="button" class="row" :aria-expanded="open" @click="open = !open">
        <span class="grow">{{ title }}</span>
        <span v-if="note" class="hint">{{ note }}</span>
        <ChevronRight :size="14" class="muted" aria-hidden="true" />
      </button>
    </h2>
    <div v-if="open" class="content stack"><slot /></div>
  </section>
</template>

<style scoped>
.disclosure {
  border-bottom: 1px solid var(--line);
}

button {
  width: 100%;
  height: 40px;
  padding: 0 16px;
  outline-offset: -2px;
}

button:hover {
  background: var(--hover);
}

.hint {
  font-weight: 400;
}

[aria-expanded='true'] svg {
  rotate: 90deg;
}

.content {
  padding: 2px 16px 16px;
}
</style>
