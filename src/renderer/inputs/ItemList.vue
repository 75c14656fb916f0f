<script setup lang="ts">
import { Ellipsis, Plus } from 'lucide-vue-next'
import { computed, useTemplateRef, watch } from 'vue'
import type { Item } from '../../workspace/api'
import { api } from '../connection'
import { isPending } from '../runs/run-facts'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import { useView } from '../state/view'
import AppButton from '../ui/AppButton.vue'
import AppMenu from '../ui/AppMenu.vue'
import IconButton from '../ui/IconButton.vue'
import ThumbnailImage from '../ui/ThumbnailImage.vue'
import { addMenu } from './add-menu'
import { itemMenu } from './item-actions'
import { actionFor } from './list-keys'
import { useSelection } from './selection'

const KINDS = { pair: 'Pair', image: 'Image', model: 'Model' }

const projects = useProjects()
const view = useView()
const selection = useSelection()
const { value: samples } = useLatest(() => ({ subject: 'samples', load: () => api.listSamples() }))
const busy = computed(() => new Set(projects.current?.runs.filter(isPending).map((run) => run.item)))
const selected = computed(() => new Set(selection.several ? selection.items : []))
const list = useTemplateRef('list')

function click(item: Item, { shiftKey, ctrlKey, metaKey }: MouseEvent): void {
  if (shiftKey) selection.extendTo(item)
  else if (ctrlKey || metaKey) selection.toggle(item)
  else selection.select([item.id])
}

function press(event: KeyboardEvent): unknown {
  const action = actionFor(event, projects.writable)
  if (action) event.preventDefault()
  return action?.()
}

function reveal(): void {
  const current = list.value?.querySelector<HTMLElement>('[aria-current=true]')
  current?.scrollIntoView({ block: 'nearest' })
  if (list.value?.contains(document.activeElement)) current?.focus()
}

watch([list, () => view.item?.id], reveal, { flush: 'post' })
</script>

<template>
  <div class="heading row">
    <input
      v-if="selection.all.length > 1"
      type="checkbox"
      aria-label="Select all"
      title="Select all, to run or export them together"
      :checked="selection.isAll"
      :indeterminate="selection.several && !selection.isAll"
      @change="selection.selectAll(!selection.isAll)"
    />
    <h2 class="grow clip words">
      Inputs
      <span v-if="selection.several" class="hint figure count">{{ selected.size }} of {{ selection.all.length }}</span>
    </h2>
    <AppMenu :groups="() => addMenu(samples ?? [])">
      <AppButton variant="quiet" :icon="Plus" :disabled="!projects.writable" class="add"
        ><span class="words">Add</span></AppButton
      >
    </AppMenu>
  </div>
  <ul ref="list" aria-label="Inputs">
    <li v-for="item in projects.current?.items" :key="item.id">
      <button
        type="button"
        class="item row"
        :title="item.name"
        :aria-current="item.id === view.item?.id"
        :aria-pressed="selection.several ? selected.has(item) : undefined"
        :tabindex="item.id === view.item?.id ? 0 : -1"
        @click="click(item, $event)"
        @keydown="press"
      >
        <ThumbnailImage
          :subject="`${projects.id} ${item.id} ${(item.files.left ?? item.files.image)?.id}`"
          :load="() => api.getThumbnail(projects.id, { item: item.id }, 128)"
        />
        <span class="grow words">
          <span class="name clip">{{ item.name }}</span>
          <span class="hint clip">{{ KINDS[item.kind] }} · {{ item.width }} × {{ item.height }}</span>
        </span>
        <span v-if="busy.has(item.id)" class="dot" role="img" aria-label="Running" />
      </button>
      <AppMenu v-if="projects.writable" :groups="() => itemMenu(item)">
        <IconButton
          class="more"
          :icon="Ellipsis"
          :label="`More for ${item.name}`"
          :tabindex="item.id === view.item?.id ? 0 : -1"
        />
      </AppMenu>
    </li>
  </ul>
</template>

<style scoped>
.heading {
  flex: none;
  height: 38px;
  padding: 0 6px 0 14px;
}

ul {
  flex: 1;
  min-height: 60px;
  padding: 2px 8px 8px;
  overflow: auto;
}

li {
  position: relative;
  margin-bottom: 2px;
}

.item {
  width: 100%;
  padding: 6px;
  border-radius: 8px;
  outline-offset: -1px;
}

li:hover .item {
  background: var(--hover);
}

li .item:is([aria-current='true'], [aria-pressed='true']) {
  background: var(--accent-soft);
}

.item[aria-current='true'][aria-pressed='true'] {
  box-shadow: inset 0 0 0 1px var(--accent);
}

.heading .count {
  margin-left: 2px;
  font-weight: 400;
}

.thumbnail {
  width: 52px;
  height: 40px;
}

.item .words span {
  display: block;
}

.name {
  font-weight: 500;
}

li:is(:hover, :has(:focus-visible, [aria-expanded='true'])) .name {
  padding-right: 22px;
}

.dot {
  position: absolute;
  top: 4px;
  left: 52px;
  background: var(--accent);
  box-shadow: 0 0 0 2px var(--panel);
}

li :deep(.more) {
  position: absolute;
  top: 4px;
  right: 2px;
  height: 24px;
}

li:not(:hover, :has(:focus-visible)) :deep(.more[aria-expanded='false']) {
  opacity: 0;
}

/* A strip of thumbnails. The names stay for a screen reader. */
@media (width < 950px) {
  .words {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  .heading {
    justify-content: center;
    gap: 4px;
    padding: 0;
  }

  ul {
    padding-inline: 6px;
    overflow-x: hidden;
  }

  li :deep(.more) {
    top: 6px;
    right: 6px;
    width: 24px;
    background: var(--raised);
  }
}
</style>
