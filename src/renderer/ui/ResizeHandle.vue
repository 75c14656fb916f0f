<script setup lang="ts">
/** Lies along the top edge of its parent, and changes the parent's height. */
const { height, least, most } = defineProps<{ label: string; height: number; least: number; most: number }>()
const emit = defineEmits<{ resize: [height: number] }>()
let bottom = 0

function resize(to: number): void {
  emit('resize', Math.min(Math.max(to, least), most))
}

function grab(event: PointerEvent): void {
  bottom = event.clientY + height
  ;(event.target as Element).setPointerCapture(event.pointerId)
}

function drag(event: PointerEvent): void {
  if ((event.target as Element).hasPointerCapture(event.pointerId)) resize(bottom - event.clientY)
}
</script>

<template>
  <div
    class="handle"
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-valuenow="height"
    :aria-valuemin="least"
    :aria-valuemax="most"
    @pointerdown="grab"
    @pointermove="drag"
    @keydown.up.exact="resize(height + 24)"
    @keydown.down.exact="resize(height - 24)"
  />
</template>

<style scoped>
.handle {
  position: absolute;
  inset: -4px 0 auto;
  z-index: 2;
  height: 7px;
  outline: none;
  cursor: row-resize;
  touch-action: none;
}

.handle:is(:hover, :focus-visible) {
  background: linear-gradient(var(--accent) 0 0) center / 100% 3px no-repeat;
}
</style>
