<script setup lang="ts">
import { Ellipsis, Plus } from 'lucide-vue-next'
import { useTemplateRef, watch } from 'vue'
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
import { addMenu, itemMenu } from './item-actions'

const KINDS = { pair: 'Pair', image: 'Image', model: 'Model' }

const projects = useProjects()
const view = useView()
const { value: samples } = useLatest(() => ({ subject: 'samples', load: () => api.listSamples() }))
const isBusy = ({ id }: Item): boolean =>
  Boolean(projects.current?.runs.some((run) => run.item === id && isPending(run)))

const list = useTemplateRef('list')
watch(
  [list, () => view.item?.id],
  () => list.value?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
)
</script>

<template>
  <div class="heading row">
    <h2 class="grow">Inputs</h2>
    <AppMenu :groups="() => addMenu(samples ?? [])">
      <AppButton variant="quiet" :icon="Plus" :disabled="!projects.writable">Add</AppButton>
    </AppMenu>
  </div>
  <ul ref="list" aria-label="Inputs">
    <li v-for="item in projects.current?.items" :key="item.id">
      <button
        type="button"
        class="item row"
        :title="item.name"
        :aria-current="item.id === view.item?.id"
        @click="view.change({ item: item.id })"
      >
        <ThumbnailImage
          :subject="`${projects.id} ${item.id} ${(item.files.left ?? item.files.image)?.id}`"
          :load="() => api.getThumbnail(projects.id, { item: item.id }, 128)"
        />
        <span class="grow words">
          <span class="name clip">{{ item.name }}</span>
          <span class="hint clip">{{ KINDS[item.kind] }} · {{ item.width }} × {{ item.height }}</span>
        </span>
        <span v-if="isBusy(item)" class="dot" role="img" aria-label="Running" />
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

li .item[aria-current='true'] {
  background: var(--accent-soft);
}

.thumbnail {
  width: 52px;
  height: 40px;
}

.words span {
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
</style>
