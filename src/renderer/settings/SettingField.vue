<script setup lang="ts">
import { RotateCcw } from 'lucide-vue-next'
import { computed, ref, useId, watch } from 'vue'
import type { SettingDescription } from '../../vision/settings/describe'
import AppSelect from '../ui/AppSelect.vue'
import IconButton from '../ui/IconButton.vue'
import { useForm } from './form'

const { field } = defineProps<{ field: SettingDescription }>()
const form = useForm()
const id = useId()
const value = computed(() => form.values[field.key])
const text = ref('')
const invalid = ref(false)

function showValue(): void {
  text.value = value.value === null ? '' : String(value.value)
  invalid.value = false
}

function commit(): void {
  const typed = text.value.trim()
  try {
    form.set(field.key, typed || (field.nullWord ?? form.initial(field.key)))
    showValue()
  } catch {
    invalid.value = true
  }
}

watch(value, showValue, { immediate: true })
</script>

<template>
  <div class="field">
    <div class="row">
      <label :for="id" class="grow">{{ field.label }}</label>
      <IconButton
        v-if="form.changed.includes(field.key)"
        :icon="RotateCcw"
        :label="`Reset ${field.label}`"
        @click="form.reset(field.key)"
      />
      <input
        v-if="field.kind === 'boolean'"
        :id
        type="checkbox"
        :checked="value === true"
        :aria-describedby="`${id}-help`"
        @change="form.set(field.key, !value)"
      />
      <AppSelect
        v-else-if="field.kind === 'choice'"
        :id
        class="control choice"
        :label="field.label"
        :choices="field.choices.map((choice) => ({ value: choice, label: choice }))"
        :model-value="String(value)"
        @update:model-value="form.set(field.key, $event)"
      />
      <input
        v-else
        :id
        v-model="text"
        class="input control figure"
        autocomplete="off"
        spellcheck="false"
        :placeholder="field.nullWord"
        :aria-invalid="invalid"
        :aria-describedby="`${id}-help`"
        @change="commit"
        @keydown.enter="commit"
        @keydown.esc="showValue"
      />
    </div>
    <p v-if="invalid" :id="`${id}-help`" class="hint problem" role="alert">
      Must be {{ field.rule }}. It stays {{ value ?? field.nullWord }}.
    </p>
    <p v-else :id="`${id}-help`" class="hint">
      {{ field.help }} <span v-if="field.unit" class="unit">{{ field.unit }}</span>
    </p>
  </div>
</template>

<style scoped>
.field .row {
  gap: 4px;
  min-height: var(--control);
  margin-bottom: 2px;
}

label {
  font-weight: 500;
}

.control {
  flex: none;
  width: 88px;
}

.choice {
  width: 148px;
}

[type='checkbox'] {
  width: 16px;
  height: 16px;
}

.unit {
  padding: 1px 5px;
  border-radius: 4px;
  background: var(--sunken);
  white-space: nowrap;
}

.problem {
  color: var(--danger);
}
</style>
