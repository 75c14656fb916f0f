<script setup lang="ts">
import { TriangleAlert } from 'lucide-vue-next'
import { computed } from 'vue'
import { identityOf } from '../state/identity'
import { useView } from '../state/view'
import ListingTable from '../ui/ListingTable.vue'
import { useBatch, type Row } from './batch'
import { inputColumns, meanRow, type Region } from './input-columns'
import { summaryOf } from './run-facts'
import RunStatus from './RunStatus.vue'

const { region } = defineProps<{ region: Region }>()
const view = useView()
const batch = useBatch()
const columns = computed(() => inputColumns(batch.rows, region))
const foot = computed(() => meanRow(batch.rows, region))
const warningOf = ({ run }: Row): string =>
  [...(summaryOf(run)?.warnings ?? []), ...(run?.scoreWarnings ?? [])].join(' ')
</script>

<template>
  <ListingTable
    label="Results of the inputs"
    :rows="batch.rows"
    :columns
    :chosen="view.item?.id"
    :parts="({ item, run }) => `${identityOf(item)} ${run && identityOf(run)}`"
    :foot
    @choose="view.change({ item: $event.id })"
  >
    <template #status="{ row }">
      <span v-if="row.run" class="row state">
        <RunStatus :run="row.run" />
        <span v-if="warningOf(row)" class="warning" role="img" :title="warningOf(row)" :aria-label="warningOf(row)">
          <TriangleAlert :size="13" aria-hidden="true" />
        </span>
      </span>
      <span v-else class="muted">Not run</span>
    </template>
  </ListingTable>
</template>

<style scoped>
.state {
  gap: 4px;
}

.warning {
  display: flex;
  color: var(--warning);
}
</style>
