<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ExportFormat, Run } from '../../workspace/api'
import { api } from '../connection'
import { useNotices } from '../state/notices'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import AppNotice from '../ui/AppNotice.vue'
import FormDialog from '../ui/FormDialog.vue'
import NumberInput from '../ui/NumberInput.vue'

const { run } = defineProps<{ run: Run }>()
const project = useProjects().id
const notices = useNotices()
const { value: formats, error } = useLatest(() => ({
  subject: run.id,
  load: () => api.listExportFormats(project, run.id),
}))
const picked = ref<string>()
const format = computed(() => picked.value ?? formats.value?.[0].id)
const scale = ref<number>()

/** A label reads "What, in which format". */
function partsOf({ label }: ExportFormat): [string, string] {
  const [what, ...how] = label.split(', ')
  return [what, how.join(', ')]
}

function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
  Object.assign(document.createElement('a'), { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

async function save(): Promise<void> {
  if (!format.value) throw new Error('Choose a format.')
  const scaled = format.value === 'scaled' && scale.value !== undefined
  if (scaled && !(scale.value! > 0)) throw new Error('The scale must be a number above 0.')
  const exported = await api.exportRun(project, run.id, format.value, scaled ? { scale: scale.value } : {})
  if (!exported) return
  const { name, bytes, warnings, companions = [] } = exported
  if (bytes) download(name, bytes)
  for (const file of companions) download(file.name, file.bytes)
  notices.show({ tone: warnings.length ? 'warning' : 'done', text: `Exported ${name}`, details: warnings })
}
</script>

<template>
  <FormDialog
    :title="`Export ${run.name}`"
    description="You will be told if the format cannot hold every value."
    confirm="Export"
    :action="save"
  >
    <div role="radiogroup" aria-label="Format">
      <label v-for="option in formats" :key="option.id" class="option row">
        <input type="radio" name="format" :checked="format === option.id" @change="picked = option.id" />
        <span class="what">{{ partsOf(option)[0] }}</span>
        <span class="grow muted">{{ partsOf(option)[1] }}</span>
        <span class="hint">.{{ option.extension }}</span>
      </label>
    </div>
    <label v-if="format === 'scaled'" class="row">
      <span class="grow">Grey levels per pixel of disparity</span>
      <NumberInput v-model="scale" class="scale" placeholder="largest that fits" />
    </label>
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
  </FormDialog>
</template>

<style scoped>
.option {
  height: 32px;
  margin: 0 -8px;
  padding: 0 8px;
  border-radius: var(--radius);
  cursor: pointer;
}

.option:hover {
  background: var(--hover);
}

.option:has(:checked) {
  background: var(--accent-soft);
}

.scale {
  width: 128px;
}

.what {
  min-width: 112px;
  font-weight: 500;
}
</style>
