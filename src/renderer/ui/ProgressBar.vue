<script setup lang="ts">
defineProps<{ label: string; fraction: number }>()
</script>

<template>
  <div class="track" role="progressbar" :aria-label="label" :aria-valuenow="Math.round(100 * fraction)">
    <div :style="{ scale: `${fraction} 1` }" />
  </div>
</template>

<style scoped>
.track {
  height: 4px;
  overflow: hidden;
  border-radius: 2px;
  background: var(--line);
}

.track div {
  height: 100%;
  background: var(--accent);
  transform-origin: left;
  transition: scale 0.15s;
}
</style>
