<script setup lang="ts">
import { ChevronDown, Copy, Folder, FolderOpen, FolderPlus, FolderSearch, Pencil, Trash2 } from 'lucide-vue-next'
import type { Component } from 'vue'
import type { Command } from '../../workspace/client/commands'
import { canPerform, perform } from '../shell/commands'
import { shortcutOf } from '../shell/shortcuts'
import { useProjects } from '../state/projects'
import AppButton from '../ui/AppButton.vue'
import AppMenu from '../ui/AppMenu.vue'
import { when, type MenuAction, type MenuGroups } from '../ui/menu'

const MOST_RECENT = 5

const projects = useProjects()
const offer = (command: Command, label: string, icon: Component): MenuAction[] =>
  when(canPerform(command), {
    label,
    icon,
    note: shortcutOf(command),
    danger: command === 'delete-project',
    run: () => perform(command),
  })

const groups = (): MenuGroups => [
  [...offer('new-project', 'New project…', FolderPlus), ...offer('open-project', 'Open project…', FolderOpen)],
  projects.entries
    .filter(({ id, problem }) => id !== projects.id && !problem)
    .slice(0, MOST_RECENT)
    .map(({ id, name }) => ({ label: name, icon: Folder, note: 'recent', run: () => projects.open(id) })),
  [
    ...offer('rename-project', 'Rename…', Pencil),
    ...offer('duplicate-project', 'Duplicate', Copy),
    ...offer('show-in-folder', 'Show in folder', FolderSearch),
    ...offer('delete-project', 'Delete', Trash2),
  ],
]
</script>

<template>
  <AppMenu :groups>
    <AppButton variant="quiet" class="project" :title="projects.current?.folder">
      <span class="unseen">Project:</span>
      <span class="clip">{{ projects.current?.name ?? 'No project' }}</span>
      <ChevronDown :size="14" class="muted" aria-hidden="true" />
    </AppButton>
  </AppMenu>
</template>

<style scoped>
.clip {
  max-width: min(320px, 22vw);
}
</style>
