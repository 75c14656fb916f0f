<script setup lang="ts">
import { FileText } from 'lucide-vue-next'
import { computed, reactive } from 'vue'
import type { Grouping, ImportQuestion } from '../../workspace/api'
import { api } from '../connection'
import AppButton from '../ui/AppButton.vue'
import AppSelect from '../ui/AppSelect.vue'
import FormDialog from '../ui/FormDialog.vue'
import ThumbnailImage from '../ui/ThumbnailImage.vue'
import { allSingle, follows, groupingsOf, guessAssignments, leads, ownerOf, usesOf } from './assignments'

const { question, answer } = defineProps<{
  project: string
  question: ImportQuestion
  answer: (groupings: readonly Grouping[]) => Promise<void>
}>()
const emit = defineEmits<{ close: [] }>()
const assignments = reactive(guessAssignments(question))
const owners = computed(() =>
  assignments.filter(({ use }) => leads(use)).map(({ file }) => ({ value: file.id, label: `with ${file.name}` })),
)
const description = question.files.every(({ claim }) => claim)
  ? 'By its name, a picture here may belong to the input on show. Nothing is replaced unless you say so.'
  : 'They seem to belong together, but their names do not say how. Pairs named left and right, L and R, or im0 and im1 are matched by themselves.'

function addSingly(): Promise<void> {
  emit('close')
  return answer(allSingle(question))
}
</script>

<template>
  <FormDialog
    title="What are these files?"
    :description
    confirm="Add"
    :width="560"
    :action="() => answer(groupingsOf(assignments))"
    @cancel="answer([])"
    @close="emit('close')"
  >
    <ul class="stack">
      <li v-for="(assignment, index) in assignments" :key="index" class="row">
        <ThumbnailImage
          v-if="assignment.file.width"
          :subject="`${question.id} ${assignment.file.id}`"
          :load="() => api.getCandidateThumbnail(project, question.id, assignment.file.id, 192)"
        />
        <span v-else class="thumbnail"><FileText :size="20" /></span>
        <div class="grow">
          <p class="clip" :title="assignment.file.name">{{ assignment.file.name }}</p>
          <p v-if="assignment.file.width" class="hint">{{ assignment.file.width }} × {{ assignment.file.height }}</p>
        </div>
        <div class="choices">
          <AppSelect
            v-model="assignment.use"
            :label="`Use of ${assignment.file.name}`"
            :choices="usesOf(assignment.file)"
          />
          <AppSelect
            v-if="owners.length > 1 && follows(assignment.use)"
            :label="`What ${assignment.file.name} goes with`"
            :choices="owners"
            :model-value="ownerOf(assignment, assignments)!.file.id"
            @update:model-value="assignment.owner = $event"
          />
        </div>
      </li>
    </ul>
    <template v-if="allSingle(question).length > 1" #note>
      <AppButton title="Add each picture by itself" @click="addSingly">All single</AppButton>
    </template>
  </FormDialog>
</template>

<style scoped>
li {
  gap: 12px;
}

.thumbnail {
  width: 84px;
  height: 60px;
}

.choices {
  display: flex;
  flex-direction: column;
  gap: 4px;
  width: 210px;
}
</style>
