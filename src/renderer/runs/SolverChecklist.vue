<script setup lang="ts">
import { SOLVERS, type SolverName } from '../../solver/solution'
import { SOLVER_NOTES } from './solvers'

const chosen = defineModel<SolverName[]>({ required: true })

function toggle(solver: SolverName): void {
  chosen.value = SOLVERS.filter((other) => chosen.value.includes(other) !== (other === solver))
}
</script>

<template>
  <fieldset class="stack" aria-label="Solvers">
    <label v-for="solver in SOLVERS" :key="solver" class="row">
      <input type="checkbox" :checked="chosen.includes(solver)" @change="toggle(solver)" />
      <span class="name">{{ solver }}</span>
      <span class="hint">{{ SOLVER_NOTES[solver] }}</span>
    </label>
  </fieldset>
</template>

<style scoped>
.name {
  width: 120px;
  font-weight: 500;
}
</style>
