<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-vue-next'
import { useNotices } from '../state/notices'
import { asSentence } from '../text/sentence'
import AppButton from '../ui/AppButton.vue'
import IconButton from '../ui/IconButton.vue'

const ICONS = { done: CircleCheck, warning: TriangleAlert, danger: CircleAlert }
const notices = useNotices()
</script>

<template>
  <section class="notices stack" aria-label="Messages" aria-live="polite">
    <!-- Good news leaves when its animation ends, which waits under the pointer and the focus. Problems stay. -->
    <div
      v-for="{ id, tone, text, details, action } in notices.shown"
      :key="id"
      class="notice floating"
      :class="[tone, { lasting: action }]"
      :role="tone === 'danger' ? 'alert' : undefined"
      @animationend="notices.dismiss(id)"
    >
      <component :is="ICONS[tone]" :size="16" class="icon" aria-hidden="true" />
      <div class="words grow selectable" :tabindex="details && details.length > 3 ? 0 : undefined">
        <p :class="{ title: details?.length }">{{ text }}</p>
        <p v-for="(detail, index) in details" :key="index" class="hint">{{ asSentence(detail) }}</p>
      </div>
      <AppButton v-if="action" @click="action.run()">{{ action.label }}</AppButton>
      <IconButton :icon="X" label="Dismiss" @click="notices.dismiss(id)" />
    </div>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  top: 92px;
  left: 50%;
  z-index: 15;
  align-items: center;
  width: min(520px, 100vw - 32px);
  translate: -50%;
  pointer-events: none;
}

.notice {
  display: flex;
  gap: 8px;
  max-width: 100%;
  padding: 6px 6px 6px 12px;
  pointer-events: auto;
}

.icon {
  margin-top: 6px;
}

.words {
  max-height: 180px;
  padding: 5px 4px 5px 0;
  overflow: auto;
}

.title {
  font-weight: 600;
}

.done {
  animation: leave 0.2s 4s forwards;
}

.done.lasting {
  animation-delay: 12s;
}

.done:is(:hover, :focus-within) {
  animation-play-state: paused;
}

.done .icon {
  color: var(--good);
}

.warning .icon {
  color: var(--warning);
}

.danger .icon {
  color: var(--danger);
}

@keyframes leave {
  to {
    opacity: 0;
  }
}
</style>
