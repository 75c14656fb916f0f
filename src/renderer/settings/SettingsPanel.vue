<script setup lang="ts">
import { RotateCcw, Shapes } from 'lucide-vue-next'
import { computed, reactive } from 'vue'
import { GROUPS, type Group } from '../../vision/settings/field'
import { useView } from '../state/view'
import AppButton from '../ui/AppButton.vue'
import AppDisclosure from '../ui/AppDisclosure.vue'
import { useForm } from './form'
import SettingField from './SettingField.vue'

const form = useForm()
const view = useView()
const open = reactive<Partial<Record<Group, boolean>>>({ Smoothness: true })
const groups = computed(() =>
  GROUPS.map((name) => {
    const fields = form.fields.filter(({ group }) => group === name)
    return { name, fields, changed: fields.filter(({ key }) => form.changed.includes(key)).length }
  }).filter(({ fields }) => fields.length),
)
</script>

<template>
  <AppDisclosure
    v-for="{ name, fields, changed } in groups"
    :key="name"
    :open="open[name] ?? groups.length === 1"
    :title="name"
    :note="changed ? `${changed} changed` : undefined"
    @update:open="open[name] = $event"
  >
    <AppButton
      v-if="name === 'Cliques' && form.hasSegments"
      :icon="Shapes"
      :aria-pressed="view.layer === 'preview'"
      @click="view.changeItem({ layer: view.layer === 'preview' ? 'result' : 'preview', mode: 'single' })"
    >
      Preview segments
    </AppButton>
    <SettingField v-for="field in fields" :key="`${view.item?.id} ${form.task} ${field.key}`" :field />
  </AppDisclosure>
  <div v-if="form.changed.length" class="reset">
    <AppButton variant="quiet" :icon="RotateCcw" @click="form.reset()">Reset all settings</AppButton>
  </div>
</template>

<style scoped>
.reset {
  padding: 8px 6px;
}
</style>
