<script setup lang="ts">
import { computed, reactive, ref, shallowRef } from 'vue'
import { LENGTH_UNITS, type LengthUnit } from '../../vision/geometry/calibration'
import type { Colours, ExportFormat, Run } from '../../workspace/api'
import { api } from '../connection'
import { useDepth } from '../depth/depth'
import { isPending, summaryOf } from '../runs/run-facts'
import { useEnvironment } from '../state/environment'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import { formatCount } from '../text/numbers'
import AppNotice from '../ui/AppNotice.vue'
import AppSelect from '../ui/AppSelect.vue'
import FormDialog from '../ui/FormDialog.vue'
import NumberInput from '../ui/NumberInput.vue'
import { useLayers } from '../viewer/layers'
import { chosenColours } from '../viewer/scales'
import { useSheets } from '../viewer/sheets'
import { useBulkExport } from './bulk-export'
import { deliver } from './deliver'
import { fieldsOf, optionsOf, usualFormat, type OptionField } from './export-options'
import { exportView } from './export-view'
import ExportFolder from './ExportFolder.vue'

const VIEW: ExportFormat = { id: 'view', label: 'The view, PNG as it looks now', extension: 'png' }
const UNITS = (['', ...LENGTH_UNITS] as const).map((value) => ({ value, label: value || 'unknown' }))

const { runs, many } = defineProps<{ runs: readonly Run[]; many?: boolean }>()
const project = useProjects().id
const { desktop } = useEnvironment()
const bulk = useBulkExport()
const sheets = useSheets()
const model = runs.find(summaryOf) ?? runs.at(0)
const offersView = !many && useLayers().shown !== 'trial' && (!model || model.id === useLayers().run?.id)
const listing = (async () => [
  ...(model ? await api.listExportFormats(project, model.id) : []),
  ...(offersView ? [VIEW] : []),
])()
const { value: formats, error } = useLatest(() => ({ subject: 'formats', load: () => listing }))
const picked = shallowRef<ExportFormat>()
const format = computed(() => picked.value ?? (formats.value && usualFormat(formats.value, model)))
const typed = reactive<Partial<Record<OptionField['key'], number>>>({})
const depth = useDepth()
const unit = ref<LengthUnit | ''>('')
const needsUnit = computed(() => format.value?.options?.includes('unit') && depth.map && !depth.map.camera.unit)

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

function colours(): Colours {
  if (many) return chosenColours('result', useView().scales.result)
  const onShow = sheets.shown.find(({ quantity }) => quantity === 'result')?.painting.scale
  return (offersView && onShow) || sheets.resultColours
}

/** Enter may come before the formats do. */
async function save(): Promise<void> {
  const chosen = picked.value ?? usualFormat(await listing, model)
  if (chosen === VIEW) return exportView()
  const options = {
    ...optionsOf(chosen, typed),
    ...(needsUnit.value && unit.value ? { unit: unit.value } : {}),
    ...(chosen.id === 'colour' && { colours: colours() }),
  }
  if (!many) return deliver(await api.exportRun(project, model!.id, chosen.id, options))
  if (bulk.progress) throw new Error('Another export is under way. Wait for it, or stop it.')
  void bulk.start(runs, chosen.id, options)
}
</script>

<template>
  <FormDialog :title :description confirm="Export" :action="save">
    <div class="formats" role="radiogroup" aria-label="Format">
      <label v-for="option in formats" :key="option.id" class="option row">
        <input type="radio" name="format" :checked="format === option" @change="picked = option" />
        <span class="what">{{ partsOf(option)[0] }}</span>
        <span class="grow muted">{{ partsOf(option)[1] }}</span>
        <span class="hint">.{{ option.extension }}</span>
      </label>
    </div>
    <label v-for="{ key, label, placeholder } in format ? fieldsOf(format) : []" :key class="row">
      <span class="grow">{{ label }}</span>
      <NumberInput v-model="typed[key]" class="number" :placeholder />
    </label>
    <div v-if="needsUnit" class="row">
      <span class="grow">Unit of the calibration</span>
      <AppSelect v-model="unit" class="number" label="Unit of the calibration" :choices="UNITS" />
    </div>
    <ExportFolder v-if="many && desktop" :project />
    <AppNotice v-if="error" tone="danger">{{ error }}</AppNotice>
  </FormDialog>
</template>

<style scoped>
/* Only the list scrolls, so that a format's options stay in view. */
.formats {
  min-height: 90px;
  margin: 0 -8px;
  overflow: auto;
}

.option {
  height: 28px;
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

.number {
  width: 128px;
}

.what {
  min-width: 132px;
  font-weight: 500;
}
</style>
