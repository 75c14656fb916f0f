<script setup lang="ts">
import { reactive, shallowRef, watchEffect } from 'vue'
import type { SolverName } from '../../solver/solution'
import { checkSyntheticSettings, SYNTHETIC_DEFAULTS } from '../../solver/synthetic'
import { api } from '../connection'
import { useLauncher } from '../runs/launcher'
import SolverChecklist from '../runs/SolverChecklist.vue'
import { fittingSolvers } from '../runs/solvers'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import AppSelect from '../ui/AppSelect.vue'
import FormDialog from '../ui/FormDialog.vue'
import NumberInput from '../ui/NumberInput.vue'

const NUMBERS = [
  { key: 'size', label: 'Lattice side' },
  { key: 'window', label: 'Clique side' },
  { key: 'labels', label: 'Labels' },
  { key: 'seed', label: 'Seed' },
  { key: 'weight', label: 'Weight' },
  { key: 'truncation', label: 'Truncation M' },
  { key: 'm', label: 'Terms m' },
] as const
const DISTANCES = (['linear', 'quadratic'] as const).map((value) => ({ value, label: value }))

const projects = useProjects()
const view = useView()
const launcher = useLauncher()
const settings = reactive({ ...SYNTHETIC_DEFAULTS })
const solvers = shallowRef<SolverName[]>([])
watchEffect(() => (solvers.value = fittingSolvers(settings.distance, settings.m)))

async function generate(): Promise<void> {
  const missing = NUMBERS.find(({ key }) => !Number.isFinite(settings[key]))
  if (missing) throw new Error(`${missing.label} must be a number.`)
  checkSyntheticSettings(settings)
  view.change({ item: await api.addSyntheticModel(await projects.ensureOpen(), { ...settings }) })
  if (solvers.value.length) await launcher.race(solvers.value)
}
</script>

<template>
  <FormDialog
    title="New synthetic model"
    description="As in the paper's study: random costs on a square lattice, and a clique for every square window."
    :confirm="solvers.length ? 'Generate and race' : 'Generate'"
    :width="480"
    :action="generate"
  >
    <div class="fields">
      <label v-for="{ key, label } in NUMBERS" :key>
        <span class="hint">{{ label }}</span>
        <NumberInput v-model="settings[key]" />
      </label>
      <label>
        <span class="hint">Distance</span>
        <AppSelect v-model="settings.distance" label="Distance" :choices="DISTANCES" />
      </label>
    </div>
    <h3>Solvers to race</h3>
    <SolverChecklist v-model="solvers" />
  </FormDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 10px 8px;
}

.fields label {
  display: flex;
  flex-direction: column;
  gap: 3px;
}
</style>
