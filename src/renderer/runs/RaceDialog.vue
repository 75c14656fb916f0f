<script setup lang="ts">
import { shallowRef } from 'vue'
import { useForm } from '../settings/form'
import FormDialog from '../ui/FormDialog.vue'
import { useLauncher } from './launcher'
import SolverChecklist from './SolverChecklist.vue'
import { fittingSolvers } from './solvers'

const launcher = useLauncher()
const { distance = 'linear', m = 1 } = useForm().values
const solvers = shallowRef(fittingSolvers(distance, m))

function start(): Promise<void> {
  if (!solvers.value.length) throw new Error('Choose at least one solver.')
  return launcher.race(solvers.value)
}
</script>

<template>
  <FormDialog
    title="Race solvers"
    description="They take turns on the same energy, so that their times compare. One that cannot handle it says why."
    confirm="Start race"
    :action="start"
  >
    <SolverChecklist v-model="solvers" />
  </FormDialog>
</template>
