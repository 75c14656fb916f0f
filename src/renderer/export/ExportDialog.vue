<script setup lang="ts">
import { computed, ref } from 'vue'
import type { ExportFormat, ExportOptions, Run } from '../../workspace/api'
import { api } from '../connection'
import { isPending, summaryOf } from '../runs/run-facts'
import { useEnvironment } from '../state/environment'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import { formatCount } from '../text/numbers'
import AppNotice from '../ui/AppNotice.vue'
import FormDialog from '../ui/FormDialog.vue'
import NumberInput from '../ui/NumberInput.vue'
import { useLayers } from '../viewer/layers'
import { chosenColours } from '../viewer/scales'
import { useSheets } from '../viewer/sheets'
import { useBulkExport } from './bulk-export'
import { deliver } from './deliver'
import { exportView } from './export-view'
import ExportFolder from './ExportFolder.vue'

const VIEW: ExportFormat = { id: 'view', label: 'The view, PNG as it looks now', extension: 'png' }

const { runs, many } = defineProps<{ runs: readonly Run[]; many?: boolean }>()
const project = useProjects().id
const { desktop } = useEnvironment()
const bulk = useBulkExport()
const sheets = useSheets()
const model = runs.find(summaryOf) ?? runs.at(0)
const offersView = !many && (!model || model.id === useLayers().run?.id)
const listing = (async () => [
  ...(model ? await api.listExportFormats(project, model.id) : []),
  ...(offersView ? [VIEW] : []),
])()
const { value: formats, error } = useLatest(() => ({ subject: 'formats', load: () => listing }))
const picked = ref<string>()
const format = computed(() => picked.value ?? formats.value?.[0].id)
const scale = ref<number>()

const title = many ? `Export ${formatCount(runs.length, 'result')}` : `Export ${model?.name ?? 'the view'}`
const description = many
  ? `Each is named after its input, and ${desktop ? 'no file is replaced' : 'all come in one ZIP file'}.` +
    (runs.some(isPending) ? ' Those that are not ready follow as they finish.' : '')
  : 'You will be told if the format cannot hold every value.'

/** A label reads "What, in which format". */
function partsOf({ label }: ExportFormat): [string, string] {
  const [what, ...how] = label.split(', ')
  return [what, how.join(', ')]
}

function optionsFor(id: string): ExportOptions {
  if (id === 'colour') {
    if (many) return { colours: chosenColours('result', useView().scales.result) }
    const onShow = sheets.shown.find(({ quantity }) => quantity === 'result')?.painting.scale
    return { colours: (offersView && onShow) || sheets.resultColours }
  }
  if (id !== 'scaled' || scale.value === undefined) return {}
  if (!(scale.value > 0)) throw new Error('The scale must be a number above 0.')
  return { scale: scale.value }
}

/** Enter may come before the formats do. */
async function save(): Promise<void> {
  const id = picked.value ?? (await listing)[0].id
  if (id === VIEW.id) return exportView()
  if (!many) return deliver(await api.exportRun(project, model!.id, id, optionsFor(id)))
  if (bulk.progress) throw new Error('Another export is under way. Wait for it, or stop it.')
  void bulk.start(runs, id, optionsFor(id))
}
</script>

<template>
  <FormDialog :title :description confirm="Export" :action="save">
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
    <ExportFolder v-if="many && desktop" :project />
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
