<script setup lang="ts">
import { computed, reactive } from 'vue'
import type { SettingDescription } from '../../vision/settings/describe'
import { useForm } from '../settings/form'
import { formatCount } from '../text/numbers'
import AppSelect from '../ui/AppSelect.vue'
import type { Choice } from '../ui/choice'
import FormDialog from '../ui/FormDialog.vue'
import { useLauncher } from './launcher'
import { parseValues, splitValues, suggestValues } from './sweep-values'

const form = useForm()
const launcher = useLauncher()
const fields = form.fields.filter(({ kind }) => kind !== 'list')
const fieldOf = (key: string): SettingDescription | undefined => fields.find((field) => field.key === key)
const axes = reactive([
  { name: 'Columns', key: '', text: '' },
  { name: 'Rows', key: '', text: '' },
])
const used = computed(() => axes.filter(({ key }) => key))
const count = computed(() => used.value.reduce((product, { text }) => product * new Set(splitValues(text)).size, 1))

function choose(index: number, key: string): void {
  const field = fieldOf(key)
  Object.assign(axes[index], { key, text: field ? suggestValues(field, form.values[key]) : '' })
}

function choicesFor(index: number): Choice<string>[] {
  const settings = fields.map(({ key, label }) => ({ value: key, label, disabled: key === axes[1 - index].key }))
  return index ? [{ value: '', label: 'No second setting' }, ...settings] : settings
}

function start(): Promise<void> {
  return launcher.sweep(
    used.value.map(({ key, text }) => ({ key, values: parseValues(form.task, fieldOf(key)!, text) })),
  )
}

choose(0, ['strength', 'weight', 'interval'].find(fieldOf) ?? fields[0].key)
</script>

<template>
  <FormDialog
    title="Sweep settings"
    description="Runs every combination of these values, with the other settings as they are now."
    confirm="Start sweep"
    :width="500"
    :action="start"
  >
    <div v-for="(axis, index) in axes" :key="axis.name" class="axis">
      <h3>{{ axis.name }}</h3>
      <AppSelect
        :label="`Setting for the ${axis.name.toLowerCase()}`"
        :choices="choicesFor(index)"
        :model-value="axis.key"
        @update:model-value="choose(index, $event)"
      />
      <template v-if="axis.key">
        <input
          v-model="axis.text"
          class="input figure"
          :aria-label="`Values for the ${axis.name.toLowerCase()}`"
          placeholder="Values, with commas between"
          spellcheck="false"
        />
        <p class="hint">{{ fieldOf(axis.key)?.help }}</p>
      </template>
    </div>
    <template #note>{{ formatCount(count, 'run') }}</template>
  </FormDialog>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: 190px 1fr;
  gap: 6px 8px;
}

h3,
.hint {
  grid-column: 1 / -1;
}
</style>
