<script setup lang="ts">
import { Brush, Download, Play, Square } from 'lucide-vue-next'
import { computed } from 'vue'
import { useSelection } from '../inputs/selection'
import { useMask } from '../mask/mask'
import { useForm } from '../settings/form'
import LiveSliders from '../settings/LiveSliders.vue'
import { canPerform, perform } from '../shell/commands'
import { shortcutOf } from '../shell/shortcuts'
import { useDialogs } from '../state/dialogs'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { formatCount } from '../text/numbers'
import AppButton from '../ui/AppButton.vue'
import SegmentedControl from '../ui/SegmentedControl.vue'
import { useBatch } from './batch'
import RaceDialog from './RaceDialog.vue'

const TASKS = [
  { value: 'denoise', label: 'Denoise', help: 'Removes grain and stray pixels' },
  { value: 'inpaint', label: 'Inpaint', help: 'Fills the masked pixels from those around them' },
] as const
const PRESETS = [
  { value: 'standard', label: 'Standard', help: 'Suits most pictures' },
  { value: 'fast', label: 'Fast', help: 'A good picture, sooner' },
  { value: 'best', label: 'Best', help: 'The best picture and the tightest proof, in more time' },
  { value: 'paper', label: 'Paper', help: 'The energy of Pansari and Kumar' },
]

const projects = useProjects()
const view = useView()
const form = useForm()
const mask = useMask()
const batch = useBatch()
const selection = useSelection()
const dialogs = useDialogs()
// Drafts come and go as the slider moves, and the buttons should not flicker with them.
const canStop = computed(() => batch.pending.some(({ draft }) => !draft))
</script>

<template>
  <fieldset class="section stack" :disabled="!projects.writable" aria-label="Next run">
    <div v-if="form.task === 'denoise' || form.task === 'inpaint'" class="row">
      <SegmentedControl
        class="task"
        label="Task"
        :choices="TASKS"
        :model-value="form.task"
        @update:model-value="view.task = $event"
      />
      <AppButton :icon="Brush" :aria-pressed="mask.editing" @click="mask.editing ? mask.finish() : mask.begin('brush')">
        Paint mask
      </AppButton>
    </div>
    <template v-if="form.task !== 'solve'">
      <SegmentedControl
        label="Preset"
        :choices="PRESETS"
        :model-value="String(form.values.preset)"
        @update:model-value="form.setPreset"
      />
      <LiveSliders />
    </template>
    <div class="buttons">
      <AppButton variant="primary" large :icon="Play" :title="`Run (${shortcutOf('run')})`" @click="perform('run')">
        {{ selection.several ? `Run all ${batch.alike.length}` : 'Run' }}
      </AppButton>
      <AppButton
        v-if="canStop"
        large
        :icon="Square"
        :title="`Stop, keeping the best so far (${shortcutOf('stop')})`"
        @click="perform('stop')"
      >
        Stop
      </AppButton>
      <AppButton
        v-else-if="selection.several"
        class="tall"
        :icon="Download"
        :disabled="!canPerform('export')"
        @click="perform('export')"
      >
        Export all
      </AppButton>
      <div v-else class="buttons">
        <AppButton class="tall" title="Try several values of one or two settings" @click="perform('sweep')">
          Sweep
        </AppButton>
        <AppButton class="tall" title="Run several solvers on one energy" @click="dialogs.open(RaceDialog, {})">
          Race
        </AppButton>
      </div>
    </div>
    <p v-if="selection.several && batch.alike.length < batch.rows.length" class="hint">
      These settings do not suit {{ formatCount(batch.rows.length - batch.alike.length, 'selected input') }} of another
      kind.
    </p>
  </fieldset>
</template>

<style scoped>
.task {
  flex: 1;
}

.button.tall {
  height: 36px;
}

.buttons .button {
  padding: 0;
}

.buttons {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
}
</style>
