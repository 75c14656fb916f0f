<script setup lang="ts">
import { useTimestamp } from '@vueuse/core'
import { formatSeconds } from '../text/numbers'

/** The time that a run has taken so far. It goes on between reports, which can be seconds apart. */
defineProps<{ since: number }>()
const now = useTimestamp({ interval: 100 })
</script>

<template>
  <span>{{ formatSeconds(Math.max(0, now - since) / 1000, 1) }}</span>
</template>
