<script setup lang="ts">
import type { Run } from '../../workspace/api'
import type { Difference } from './run-differences'

defineProps<{ title: string; runs: readonly Run[]; rows: readonly Difference[] }>()
</script>

<template>
  <table class="table">
    <thead>
      <tr>
        <th scope="col" class="title">{{ title }}</th>
        <th v-for="{ id, name } in runs" :key="id" scope="col" class="clip" :title="name">{{ name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ label, values } in rows" :key="label">
        <th scope="row" class="clip" :title="label">{{ label }}</th>
        <td v-for="(value, side) in values" :key="side" class="clip" :title="value">{{ value }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
/* The labels give way, since a figure is of no use cut short. */
tr > :first-child {
  width: 100%;
  max-width: 0;
}

tr > :not(:first-child) {
  min-width: 64px;
  max-width: 104px;
}
</style>
