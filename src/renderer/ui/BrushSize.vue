<script setup lang="ts">
import { computed } from 'vue'
import AppSlider from './AppSlider.vue'

/** The diameter, in the picture's pixels. */
const size = defineModel<number>({ required: true })
// The slider runs along the square root, which leaves room for the fine sizes.
const root = computed({ get: () => Math.sqrt(size.value), set: (value) => (size.value = Math.round(value ** 2)) })
</script>

<template>
  <div class="row">
    <AppSlider
      v-model="root"
      class="slider"
      aria-label="Brush size"
      :aria-valuetext="`${size} pixels`"
      :min="1"
      :max="16"
      :step="0.5"
    />
    <span class="hint figure pixels">{{ size }} px</span>
  </div>
</template>

<style scoped>
.slider {
  flex: auto;
  width: 110px;
}

.pixels {
  flex: none;
  width: 42px;
}
</style>
