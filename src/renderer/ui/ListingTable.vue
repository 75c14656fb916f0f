<script setup lang="ts" generic="Row extends { readonly id: string }">
import { ArrowDown, ArrowUp } from 'lucide-vue-next'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { sortRows, type Column, type Order } from './listing'

/** A table that sorts by any column, with one row chosen. A row is drawn again only when its `parts` change. */
const { rows, columns, chosen, newestFirst } = defineProps<{
  label: string
  rows: readonly Row[]
  columns: readonly Column<Row>[]
  chosen: string | undefined
  parts: (row: Row) => unknown
  newestFirst?: boolean
  /** The text of the last row, by each column's key. */
  foot?: Readonly<Record<string, string>>
}>()
const emit = defineEmits<{ choose: [row: Row] }>()
const table = useTemplateRef('table')
const order = shallowRef<Order>({ key: 'name', descending: newestFirst })
const sorted = computed(() => sortRows(rows, columns, order.value))
const layout = computed(() => columns.map(({ key, help }) => `${key} ${help}`).join())

function sortBy(key: string): void {
  order.value = { key, descending: key === order.value.key && !order.value.descending }
}

watch(
  () => chosen,
  () => table.value?.querySelector('.chosen')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <table ref="table" :aria-label="label">
    <thead>
      <tr>
        <th
          v-for="column in columns"
          :key="column.key"
          scope="col"
          :class="[column.key, { numeric: column.numeric }]"
          :aria-sort="column.key === order.key ? (order.descending ? 'descending' : 'ascending') : undefined"
        >
          <button type="button" :title="column.help" @click="sortBy(column.key)">
            {{ column.label }}
            <component :is="order.descending ? ArrowDown : ArrowUp" v-if="column.key === order.key" :size="12" />
          </button>
        </th>
        <th v-if="$slots.more" class="more"><span class="unseen">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="row in sorted"
        :key="row.id"
        v-memo="[parts(row), row.id === chosen, layout]"
        :class="{ chosen: row.id === chosen }"
        @click="emit('choose', row)"
      >
        <td v-for="{ key, numeric, text } in columns" :key :class="[key, { numeric }]">
          <button v-if="key === 'name'" type="button" class="clip" :title="text(row)" :aria-current="row.id === chosen">
            {{ text(row) }}
          </button>
          <slot v-else :name="key" :row>
            <span :title="numeric ? undefined : text(row)">{{ text(row) }}</span>
          </slot>
        </td>
        <td v-if="$slots.more" class="more" @click.stop><slot name="more" :row /></td>
      </tr>
    </tbody>
    <tfoot v-if="foot">
      <tr>
        <td v-for="{ key, numeric } in columns" :key :class="[key, { numeric }]" :title="foot[key]">{{ foot[key] }}</td>
      </tr>
    </tfoot>
  </table>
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
  scroll-margin-block: 30px;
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

tfoot td {
  position: sticky;
  bottom: 0;
  background: var(--panel);
  font-weight: 600;
  box-shadow: inset 0 1px var(--line-strong);
}

tfoot .settings {
  font-weight: 400;
}

.status {
  min-width: 104px;
}

.settings {
  width: 100%;
  min-width: 96px;
  max-width: 0;
  overflow: hidden;
  color: var(--text-muted);
  text-overflow: ellipsis;
}

.numeric {
  padding-left: clamp(8px, 3vw - 28px, 32px);
  text-align: right;
}

.numeric:last-child {
  padding-right: 16px;
}

.more {
  padding: 0 8px 0 0;
  line-height: 0;
}
</style>
