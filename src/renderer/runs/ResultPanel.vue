<script setup lang="ts">
import { Download, Ellipsis, Pin, Play, RotateCw, StepForward, Trash2, WandSparkles } from 'lucide-vue-next'
import { computed } from 'vue'
import { describeNoise } from '../../vision/restoration/noise/found-noise'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { asSentence } from '../text/sentence'
import AppButton from '../ui/AppButton.vue'
import AppMenu from '../ui/AppMenu.vue'
import AppNotice from '../ui/AppNotice.vue'
import EmptyState from '../ui/EmptyState.vue'
import IconButton from '../ui/IconButton.vue'
import ProgressBar from '../ui/ProgressBar.vue'
import { useComparison } from '../viewer/comparison'
import EnergyCard from './EnergyCard.vue'
import { useLauncher } from './launcher'
import { useProgress } from './progress'
import { deleteRuns, exportRun, keepRun, retryRun, runMenu } from './run-actions'
import { isPending, summaryOf } from './run-facts'
import RunComparison from './RunComparison.vue'
import { useRuns } from './runs'
import RunStatus from './RunStatus.vue'
import ScoreCard from './ScoreCard.vue'

const projects = useProjects()
const view = useView()
const runs = useRuns()
const launcher = useLauncher()
const progress = useProgress()
const comparison = useComparison()
const run = computed(() => runs.chosen)
const summary = computed(() => summaryOf(run.value))
const warnings = computed(() =>
  summary.value?.warnings.map((warning) => {
    const fixes = summary.value!.suggestions.filter((suggestion) => suggestion.warning === warning)
    // Here a button stands for the flags that the command line offers.
    return { fixes, text: fixes.length ? warning.replace(/(?<=\.) [^.]* --.*$/, '') : warning }
  }),
)
const stage = computed(() => {
  if (run.value?.state.status === 'queued') return 'Waiting for a worker'
  const { stage = 'Starting', timeLeft } = progress.of(run.value) ?? {}
  return timeLeft ? `${stage} · ${timeLeft}` : stage
})
</script>

<template>
  <template v-if="run">
    <section class="section stack heading" aria-label="Chosen run">
      <div class="row">
        <h2 class="clip" :title="run.name">{{ run.name }}</h2>
        <RunStatus :run role="status" aria-live="off" />
        <span class="grow" />
        <AppMenu :groups="() => runMenu(run!)" align="end">
          <IconButton :icon="Ellipsis" label="More for this run" />
        </AppMenu>
      </div>
      <div v-if="isPending(run)" class="progress">
        <ProgressBar :label="run.name" :fraction="progress.of(run)?.fraction ?? 0" />
        <p class="hint clip">{{ stage }}</p>
      </div>
      <template v-else-if="summary">
        <div class="row">
          <AppButton class="grow" :icon="Download" @click="exportRun(run)">Export</AppButton>
          <AppButton
            v-if="run.draft"
            class="grow"
            :icon="Pin"
            title="The next move of the slider replaces a draft, unless you keep it"
            @click="keepRun(run)"
          >
            Keep draft
          </AppButton>
          <AppButton
            v-else
            class="grow"
            :icon="StepForward"
            :disabled="!projects.writable"
            title="Solve on from this result"
            @click="launcher.resume(run)"
          >
            Continue
          </AppButton>
        </div>
        <p v-if="summary.noise" class="hint selectable" data-figure="noise">{{ describeNoise(summary.noise) }}</p>
        <AppNotice v-for="{ text, fixes } in warnings" :key="text" tone="warning">
          {{ text }}
          <template v-if="projects.writable" #actions>
            <AppButton v-for="fix in fixes" :key="fix.label" :icon="WandSparkles" @click="launcher.applyFix(run, fix)">
              {{ fix.label }}
            </AppButton>
          </template>
        </AppNotice>
      </template>
      <AppNotice v-else-if="'message' in run.state" :tone="run.state.status === 'interrupted' ? 'warning' : 'danger'">
        {{ asSentence(run.state.message) }}
        <template v-if="projects.writable" #actions>
          <AppButton :icon="RotateCw" @click="retryRun(run)">
            {{ run.state.status === 'interrupted' ? 'Go on' : 'Retry' }}
          </AppButton>
          <AppButton :icon="Trash2" @click="deleteRuns([run])">Delete</AppButton>
        </template>
      </AppNotice>
    </section>
    <RunComparison v-if="comparison.otherRun" :run :other="comparison.otherRun" />
    <ScoreCard v-if="run.scoreWarnings" :item="view.item!" :scores="run.scores ?? []" :warnings="run.scoreWarnings" />
    <EnergyCard v-if="summary || isPending(run)" :run />
  </template>
  <EmptyState v-else :icon="Play" title="Nothing has been run yet">
    Press Run. The defaults suit most inputs, and the result appears as it improves.
  </EmptyState>
</template>

<style scoped>
.heading {
  gap: 8px;
  padding-top: 8px;
}

.progress {
  height: var(--control);
  padding-top: 3px;
}

.progress p {
  margin-top: 5px;
}

.progress p::first-letter {
  text-transform: uppercase;
}
</style>
