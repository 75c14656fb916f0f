<script setup lang="ts">
import { ref, watch } from 'vue'
import { parseNumber } from '../text/numbers'

/** Empty is `undefined`. Text that is no number becomes NaN, for the owner to refuse. */
const value = defineModel<number | undefined>()
const text = ref('')

watch(value, (number) => Number.isNaN(number) || (text.value = String(number ?? '')), { immediate: true })

function commit(): void {
  value.value = text.value.trim() === '' ? undefined : parseNumber(text.value)
}
</script>

<template>
  <input
    v-model="text"
    class="input figure"
    inputmode="decimal"
    autocomplete="off"
    spellcheck="false"
    @change="commit"
    @keydown.enter="commit"
  />
</template>
