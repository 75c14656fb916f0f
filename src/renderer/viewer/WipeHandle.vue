<script setup lang="ts">
import { ChevronsLeftRight } from 'lucide-vue-next'

/** The share of its parent's width that lies to the left of the line. */
const share = defineModel<number>({ required: true })

function moveTo(to: number): void {
  share.value = Math.min(Math.max(to, 0.01), 0.99)
}

function drag(event: PointerEvent): void {
  const handle = event.currentTarget as HTMLElement
  if (event.type === 'pointerdown') return handle.setPointerCapture(event.pointerId)
  if (!handle.hasPointerCapture(event.pointerId)) return
  const { left, width } = handle.parentElement!.getBoundingClientRect()
  moveTo((event.clientX - left) / width)
}
</script>

<template>
  <div
    class="wipe"
    role="slider"
    tabindex="0"
    aria-label="Position of the wipe"
    :aria-valuenow="Math.round(100 * share)"
    :style="{ left: `${100 * share}%` }"
    @pointerdown="drag"
    @pointermove="drag"
    @keydown.left="moveTo(share - 0.02)"
    @keydown.right="moveTo(share + 0.02)"
  >
    <span class="grip"><ChevronsLeftRight :size="16" aria-hidden="true" /></span>
  </div>
</template>

<style scoped>
.wipe {
  position: absolute;
  top: 0;
  bottom: 0;
  display: flex;
  align-items: center;
  justify-content: center;
  width: 16px;
  margin-left: -8px;
  background:
    linear-gradient(#fff 0 0) center / 2px 100% no-repeat,
    linear-gradient(#0003 0 0) center / 4px 100% no-repeat;
  outline: none;
  cursor: ew-resize;
}

.grip {
  display: grid;
  flex: none;
  place-items: center;
  width: 30px;
  height: 30px;
  border-radius: 50%;
  background: #fff;
  color: #1a1b22;
  box-shadow: 0 1px 5px #0007;
}

.wipe:focus-visible .grip {
  outline: 3px solid var(--accent);
}
</style>
