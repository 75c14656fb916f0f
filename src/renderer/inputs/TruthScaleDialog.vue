<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Item } from '../../workspace/api'
import { api } from '../connection'
import { useProjects } from '../state/projects'
import FormDialog from '../ui/FormDialog.vue'
import NumberInput from '../ui/NumberInput.vue'

const { items } = defineProps<{ items: readonly Item[] }>()
const project = useProjects().id
const scales = ref(items.map(({ truthScale }) => (typeof truthScale === 'number' ? truthScale : undefined)))
const given = computed(() => items.flatMap((item, index) => ({ item, scale: scales.value[index] })))

async function save(): Promise<void> {
  const answered = given.value.filter(({ scale }) => scale !== undefined)
  if (!answered.length || answered.some(({ scale }) => !scale)) throw new Error('A scale is a number other than 0.')
  for (const { item, scale } of answered) await api.setTruthScale(project, item.id, scale!)
}
</script>

<template>
  <FormDialog
    title="What is the truth's scale?"
    description="Its values are divided by this to give pixels of disparity, and a negative scale turns their sign. An 8-bit picture does not say its own."
    confirm="Set scale"
    cancel="Later"
    :action="save"
  >
    <label v-for="(item, index) in items" :key="item.id" class="row">
      <span class="grow clip"
        >{{ item.name }} <span class="muted">· {{ item.files.truth?.name }}</span></span
      >
      <NumberInput v-model="scales[index]" class="scale" />
      <span class="hint">levels per pixel</span>
    </label>
    <p class="hint">
      Middlebury uses 16 for Tsukuba, 8 for Venus, 4 for Teddy and Cones, and 3 for its third-size scenes.
    </p>
  </FormDialog>
</template>

<style scoped>
.scale {
  width: 64px;
}
</style>
