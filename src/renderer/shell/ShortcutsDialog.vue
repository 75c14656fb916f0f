<script setup lang="ts">
import AppDialog from '../ui/AppDialog.vue'
import { ALL_COMMANDS, shortcutOf, type AnyCommand } from './shortcuts'

const emit = defineEmits<{ close: [] }>()

const sentenceCase = (label: string): string => label[0] + label.slice(1).toLowerCase().replace('…', '')
const rows = [
  ...(Object.keys(ALL_COMMANDS) as AnyCommand[])
    .map((command) => [sentenceCase(ALL_COMMANDS[command].label), shortcutOf(command)])
    .filter(([, keys]) => keys),
  ['Pan the viewer', 'Arrows'],
  ['Probe or paint its middle', 'Enter'],
  ['Move the probe', 'Shift+Arrows'],
  ['Select several inputs', 'Shift+Arrows'],
  ['Rename or delete an input', 'F2, Del'],
]
</script>

<template>
  <AppDialog
    title="Keyboard shortcuts"
    description="Tab reaches every control, and the viewer too."
    :width="620"
    @close="emit('close')"
  >
    <dl>
      <div v-for="[label, keys] in rows" :key="label" class="row">
        <dt class="grow">{{ label }}</dt>
        <dd>
          <kbd>{{ keys }}</kbd>
        </dd>
      </div>
    </dl>
  </AppDialog>
</template>

<style scoped>
dl {
  columns: 2;
  column-gap: 36px;
}

.row {
  height: 30px;
  break-inside: avoid;
}

kbd {
  padding: 2px 6px;
  border-radius: 4px;
  background: var(--sunken);
  box-shadow: 0 1px var(--line-strong);
}
</style>
