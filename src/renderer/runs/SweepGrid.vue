<script setup lang="ts">
import { Grid3x3 } from 'lucide-vue-next'
import { computed } from 'vue'
import type { Json, Run, Sweep } from '../../workspace/api'
import { formatSetting, labelOf } from '../settings/tasks'
import { perform } from '../shell/commands'
import { useProjects } from '../state/projects'
import AppButton from '../ui/AppButton.vue'
import EmptyState from '../ui/EmptyState.vue'
import { energiesDiffer, headlineOf, summaryOf } from './run-facts'
import { useRuns } from './runs'
import SweepCell from './SweepCell.vue'

const { sweep } = defineProps<{ sweep: Sweep | undefined }>()
const projects = useProjects()
const runs = useRuns()
const members = computed(() => runs.all.filter((run) => run.sweep === sweep?.id))

/** By score where there is a truth, and otherwise by energy where that means something. */
const best = computed(() => {
  const scored = members.value.some(headlineOf)
  if (members.value.length < 2 || (!scored && energiesDiffer(members.value))) return undefined
  const loss = (run: Run): number => {
    const score = headlineOf(run)
    if (!scored) return summaryOf(run)?.energy.total ?? Infinity
    return score ? score.value * (score.better === 'lower' ? 1 : -1) : Infinity
  }
  return { loss, least: Math.min(...members.value.map(loss)) }
})

function heading(axis: number, value: Json): string {
  const [{ task }, { key }] = [members.value[0], sweep!.axes[axis]]
  return `${labelOf(task, key)} = ${formatSetting(task, key, value)}`
}

const places = computed(
  () => new Map(members.value.map((run) => [JSON.stringify(sweep!.axes.map(({ key }) => run.settings[key])), run])),
)

function runAt(...values: Json[]): Run | undefined {
  return places.value.get(JSON.stringify(values.slice(0, sweep!.axes.length)))
}
</script>

<template>
  <table v-if="sweep" aria-label="Sweep" :class="{ single: sweep.axes.length === 1 }">
    <thead>
      <tr>
        <td v-if="sweep.axes[1]" />
        <th v-for="(value, column) in sweep.axes[0].values" :key="column" scope="col">{{ heading(0, value) }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(down, row) in sweep.axes[1]?.values ?? [null]" :key="row">
        <th v-if="sweep.axes[1]" scope="row">{{ heading(1, down) }}</th>
        <td v-for="(run, column) in sweep.axes[0].values.map((across) => runAt(across, down))" :key="column">
          <SweepCell
            v-if="run"
            :run
            :large="sweep.axes.length === 1"
            :best="best !== undefined && best.least < Infinity && best.loss(run) === best.least"
          />
          <span v-else class="hint">Deleted</span>
        </td>
      </tr>
    </tbody>
  </table>
  <EmptyState v-else :icon="Grid3x3" title="No sweep yet">
    Try several values of one or two settings, and see the results side by side.
    <template v-if="projects.writable" #actions><AppButton @click="perform('sweep')">New sweep</AppButton></template>
  </EmptyState>
</template>

<style scoped>
table {
  align-self: flex-start;
  margin: 4px 8px;
  border-spacing: 4px;
}

th {
  padding: 0 6px;
  color: var(--text-muted);
  font-size: var(--small);
  font-weight: 500;
  text-align: left;
  white-space: nowrap;
}

td {
  padding: 0;
}

.single td {
  vertical-align: top;
}
</style>
