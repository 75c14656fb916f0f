<script setup lang="ts">
import { Ellipsis, History } from 'lucide-vue-next'
import { computed } from 'vue'
import { useView } from '../state/view'
import AppMenu from '../ui/AppMenu.vue'
import EmptyState from '../ui/EmptyState.vue'
import IconButton from '../ui/IconButton.vue'
import ListingTable from '../ui/ListingTable.vue'
import { runMenu } from './run-actions'
import { columnsFor } from './run-columns'
import RunClock from './RunClock.vue'
import { useRuns } from './runs'
import RunStatus from './RunStatus.vue'

const view = useView()
const runs = useRuns()
const columns = computed(() => columnsFor(runs.all))
</script>

<template>
  <ListingTable
    v-if="runs.all.length"
    label="Runs"
    :rows="runs.all"
    :columns
    :chosen="runs.chosen?.id"
    :parts="(run) => run"
    newest-first
    @choose="view.run = $event.id"
  >
    <template #status="{ row }"><RunStatus :run="row" /></template>
    <template #time="{ row }"><RunClock v-if="row.state.status === 'running'" :since="row.state.since" /></template>
    <template #more="{ row }">
      <AppMenu :groups="() => runMenu(row)" align="end">
        <IconButton :icon="Ellipsis" :label="`More for ${row.name}`" />
      </AppMenu>
    </template>
  </ListingTable>
  <EmptyState v-else :icon="History" title="No runs yet">Every run is kept here, to compare and to export.</EmptyState>
</template>
