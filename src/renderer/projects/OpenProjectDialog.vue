<script setup lang="ts">
import { FolderOpen } from 'lucide-vue-next'
import { onMounted } from 'vue'
import { useEnvironment } from '../state/environment'
import { useProjects } from '../state/projects'
import AppButton from '../ui/AppButton.vue'
import AppDialog from '../ui/AppDialog.vue'
import ProjectList from './ProjectList.vue'

const emit = defineEmits<{ close: [] }>()
const projects = useProjects()
const environment = useEnvironment()
onMounted(projects.list)

async function browse(): Promise<void> {
  emit('close')
  await projects.choose()
}
</script>

<template>
  <AppDialog title="Open project" description="The most recent come first." :width="500" @close="emit('close')">
    <ProjectList :entries="projects.entries" @chosen="emit('close')" />
    <p v-if="!projects.entries.length" class="muted">There are no projects yet.</p>
    <template v-if="environment.desktop" #actions>
      <AppButton :icon="FolderOpen" @click="browse">Another folder…</AppButton>
    </template>
  </AppDialog>
</template>
