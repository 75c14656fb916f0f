<script setup lang="ts">
import { Unplug } from 'lucide-vue-next'
import EmptyState from '../ui/EmptyState.vue'

defineProps<{ message: string }>()
</script>

<template>
  <EmptyState :icon="Unplug" title="The workbench could not start" role="alert">{{ message }}</EmptyState>
</template>
