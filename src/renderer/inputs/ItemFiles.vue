<script setup lang="ts">
import { ArrowUpDown, Plus } from 'lucide-vue-next'
import { computed } from 'vue'
import type { Item } from '../../workspace/api'
import { useProjects } from '../state/projects'
import AppButton from '../ui/AppButton.vue'
import AppMenu from '../ui/AppMenu.vue'
import AppNotice from '../ui/AppNotice.vue'
import { attachFile, editTruthScale, fileMenu } from './item-actions'
import { ROLE_LABELS, ROLES } from './roles'
import { swapViews } from './swap-views'

const { item } = defineProps<{ item: Item }>()
const projects = useProjects()
const roles = computed(() => [...ROLES[item.kind].needed, ...ROLES[item.kind].optional])
</script>

<template>
  <fieldset class="files" :disabled="!projects.writable" aria-label="Files">
    <div class="heading row">
      <h2 class="grow">Files</h2>
      <AppButton
        v-if="item.kind === 'pair'"
        variant="quiet"
        :icon="ArrowUpDown"
        title="Swap left and right"
        @click="swapViews(item)"
      >
        Swap
      </AppButton>
    </div>
    <template v-for="role in roles" :key="role">
      <AppMenu v-if="item.files[role]" :groups="() => fileMenu(item, role)">
        <button type="button" class="file row" :title="item.files[role].name">
          <span class="role">{{ ROLE_LABELS[role] }}</span>
          <span class="clip">{{ item.files[role].name }}</span>
        </button>
      </AppMenu>
      <button v-else type="button" class="file row" @click="attachFile(item, role)">
        <span class="role">{{ ROLE_LABELS[role] }}</span>
        <span class="add row"><Plus :size="12" aria-hidden="true" />Add</span>
      </button>
    </template>
    <AppNotice v-if="item.truthScale === 'unknown'" tone="warning" class="question">
      Runs are scored once the truth has a scale.
      <template #actions><AppButton @click="editTruthScale(item)">Set scale…</AppButton></template>
    </AppNotice>
  </fieldset>
</template>

<style scoped>
.files {
  flex: none;
  padding: 0 6px 8px;
  border-top: 1px solid var(--line);
}

.heading {
  height: 38px;
  padding-left: 8px;
}

.file {
  width: 100%;
  height: 26px;
  padding: 0 8px;
  border-radius: var(--radius);
  font-size: var(--small);
}

.file:is(:enabled:hover, [aria-expanded='true']) {
  background: var(--hover);
}

.role {
  flex: none;
  width: 68px;
  color: var(--text-muted);
}

.add {
  gap: 3px;
  color: var(--accent-text);
}

.file:disabled .add {
  visibility: hidden;
}

.question {
  margin: 6px 2px 0;
}
</style>
