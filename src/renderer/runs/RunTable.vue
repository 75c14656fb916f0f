<script setup lang="ts">
import { ArrowDown, ArrowUp, Ellipsis, History } from 'lucide-vue-next'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { useView } from '../state/view'
import AppMenu from '../ui/AppMenu.vue'
import EmptyState from '../ui/EmptyState.vue'
import IconButton from '../ui/IconButton.vue'
import { runMenu } from './run-actions'
import { columnsFor, sortRuns, type Order } from './run-columns'
import RunClock from './RunClock.vue'
import { useRuns } from './runs'
import RunStatus from './RunStatus.vue'

const view = useView()
const runs = useRuns()
const table = useTemplateRef('table')
const order = shallowRef<Order>({ key: 'name', descending: true })
const columns = computed(() => columnsFor(runs.all))
const rows = computed(() => sortRuns(runs.all, columns.value, order.value))

function sortBy(key: string): void {
  order.value = { key, descending: key === order.value.key && !order.value.descending }
}

watch(
  () => runs.chosen?.id,
  () => table.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <table v-if="rows.length" ref="table" aria-label="Runs">
    <thead>
      <tr>
        <th
          v-for="{ key, label, help, numeric } in columns"
          :key
          scope="col"
          :class="[key, { numeric }]"
          :aria-sort="key === order.key ? (order.descending ? 'descending' : 'ascending') : undefined"
        >
          <button type="button" :title="help" @click="sortBy(key)">
            {{ label }}
            <component :is="order.descending ? ArrowDown : ArrowUp" v-if="key === order.key" :size="12" />
          </button>
        </th>
        <th class="more"><span class="unseen">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="run in rows"
        :key="run.id"
        v-memo="[run, run.id === runs.chosen?.id, columns.at(-1)?.help]"
        :class="{ chosen: run.id === runs.chosen?.id }"
        @click="view.run = run.id"
      >
        <td v-for="{ key, numeric, text } in columns" :key :class="[key, { numeric }]">
          <button
            v-if="key === 'name'"
            type="button"
            class="clip"
            :title="run.name"
            :aria-current="run.id === runs.chosen?.id"
          >
            {{ run.name }}
          </button>
          <RunStatus v-else-if="key === 'status'" :run />
          <RunClock v-else-if="key === 'time' && run.state.status === 'running'" :since="run.state.since" />
          <span v-else :title="numeric ? undefined : text(run)">{{ text(run) }}</span>
        </td>
        <td class="more" @click.stop>
          <AppMenu :groups="() => runMenu(run)" align="end">
            <IconButton :icon="Ellipsis" :label="`More for ${run.name}`" />
          </AppMenu>
        </td>
      </tr>
    </tbody>
  </table>
  <EmptyState v-else :icon="History" title="No runs yet">Every run is kept here, to compare and to export.</EmptyState>
</template>

<style scoped>
table {
  width: 100%;
  border-spacing: 0;
  font-size: var(--small);
  font-variant-numeric: tabular-nums;
}

th,
td {
  height: 30px;
  padding: 0 8px;
  text-align: left;
  white-space: nowrap;
}

th {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 28px;
  background: var(--panel);
  color: var(--text-muted);
  font-weight: 500;
  box-shadow: inset 0 -1px var(--line);
}

th button {
  display: inline-flex;
  align-items: center;
  gap: 3px;
}

th[aria-sort],
th button:hover {
  color: var(--text);
}

tbody tr {
  cursor: pointer;
  scroll-margin-top: 28px;
}

tbody tr:hover {
  background: var(--hover);
}

tbody .chosen,
tbody .chosen:hover {
  background: var(--accent-soft);
}

.name {
  padding-left: 16px;
}

td.name button {
  display: block;
  min-width: 52px;
  max-width: 160px;
  font-weight: 500;
}

.status {
  min-width: 104px;
}

.settings {
  width: 100%;
  max-width: 0;
  overflow: hidden;
  color: var(--text-muted);
  text-overflow: ellipsis;
}

.numeric {
  padding-left: clamp(8px, 3vw - 28px, 32px);
  text-align: right;
}

.more {
  padding: 0 8px 0 0;
  line-height: 0;
}
</style>
