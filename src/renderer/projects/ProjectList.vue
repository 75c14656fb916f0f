<script setup lang="ts">
import { formatTimeAgo } from '@vueuse/core'
import { Folder, FolderX } from 'lucide-vue-next'
import type { ProjectEntry } from '../../workspace/api'
import { useProjects } from '../state/projects'
import { formatCount } from '../text/numbers'
import { asSentence } from '../text/sentence'

defineProps<{ entries: readonly ProjectEntry[] }>()
const emit = defineEmits<{ chosen: [] }>()
const projects = useProjects()

async function open({ id }: ProjectEntry): Promise<void> {
  emit('chosen')
  await projects.open(id)
}
</script>

<template>
  <ul aria-label="Projects">
    <li v-for="entry in entries" :key="entry.id">
      <button type="button" class="row" :title="entry.folder" @click="open(entry)">
        <component :is="entry.problem ? FolderX : Folder" :size="16" class="muted" aria-hidden="true" />
        <span class="grow clip name">{{ entry.name }}</span>
        <span v-if="entry.problem" class="hint problem">{{ asSentence(entry.problem) }}</span>
        <span v-else class="hint">
          {{ formatCount(entry.items, 'input') }} · {{ formatTimeAgo(new Date(entry.modifiedAt)) }}
        </span>
      </button>
    </li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0 -8px;
}

button {
  width: 100%;
  min-height: 34px;
  padding: 4px 8px;
  border-radius: var(--radius);
}

button:hover {
  background: var(--hover);
}

.name {
  font-weight: 500;
}

.problem {
  max-width: 65%;
  overflow-wrap: anywhere;
  text-align: right;
  color: var(--danger);
}
</style>
