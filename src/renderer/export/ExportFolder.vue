<script setup lang="ts">
import { Folder } from 'lucide-vue-next'
import { onMounted, ref } from 'vue'
import { api } from '../connection'
import AppButton from '../ui/AppButton.vue'

const { project } = defineProps<{ project: string }>()
const folder = ref('')

async function change(): Promise<void> {
  folder.value = await api.chooseExportFolder(project)
}

onMounted(async () => (folder.value = await api.getExportFolder(project)))
</script>

<template>
  <div class="row" role="group" aria-label="Folder">
    <Folder :size="16" class="muted" aria-hidden="true" />
    <span class="grow selectable">{{ folder }}</span>
    <AppButton @click="change">Change…</AppButton>
  </div>
</template>
