<script setup lang="ts">
import { FileImage, FolderOpen, Grid3x3, ImagePlus } from 'lucide-vue-next'
import { computed } from 'vue'
import { api } from '../connection'
import { useImports } from '../inputs/imports'
import { perform } from '../shell/commands'
import { useProjects } from '../state/projects'
import { useLatest } from '../state/use-latest'
import AppButton from '../ui/AppButton.vue'
import ThumbnailImage from '../ui/ThumbnailImage.vue'
import ProjectList from './ProjectList.vue'

const MOST_RECENT = 4

const projects = useProjects()
const imports = useImports()
const { value: samples } = useLatest(() => ({ subject: 'samples', load: () => api.listSamples() }))
const recent = computed(() => projects.entries.filter(({ id }) => id !== projects.id).slice(0, MOST_RECENT))
</script>

<template>
  <main class="welcome">
    <div class="page">
      <section class="drop">
        <span class="badge"><ImagePlus :size="24" :stroke-width="1.75" aria-hidden="true" /></span>
        <h2 class="title">Drop a stereo pair or a noisy picture</h2>
        <p class="muted">
          Two views become a disparity map, and one image is denoised or inpainted. Drop files or whole folders
          anywhere, or paste. Truth, masks and calibration beside them are picked up.
        </p>
        <div class="row">
          <AppButton variant="primary" large :icon="FileImage" @click="perform('add-files')">Choose files</AppButton>
          <AppButton large :icon="FolderOpen" @click="perform('add-folder')">Choose a folder</AppButton>
        </div>
      </section>
      <section>
        <div class="heading row">
          <h2 class="grow">Or try a sample</h2>
          <AppButton variant="quiet" class="link" :icon="Grid3x3" @click="perform('synthetic-model')">
            Race the solvers on a synthetic model
          </AppButton>
        </div>
        <ul class="samples">
          <li v-for="{ id, name, description } in samples" :key="id">
            <button type="button" class="sample" :disabled="imports.busy > 0" @click="imports.addSample(id)">
              <ThumbnailImage :subject="`sample ${id}`" :load="() => api.getSampleThumbnail(id, 640)" />
              <span class="name">{{ name }}</span>
              <span class="hint">{{ description }}</span>
            </button>
          </li>
        </ul>
      </section>
      <section v-if="recent.length">
        <h2 class="heading row">Recent projects</h2>
        <ProjectList :entries="recent" />
      </section>
    </div>
  </main>
</template>

<style scoped>
.welcome {
  display: flex;
  flex: 1;
  min-height: 0;
  padding: 24px;
  overflow: auto;
  background: var(--sunken);
}

.page {
  display: flex;
  flex-direction: column;
  gap: 20px;
  width: clamp(min(100%, 780px), 52vw, 1000px);
  margin: auto;
}

.drop {
  display: flex;
  flex-direction: column;
  align-items: center;
  padding: clamp(24px, 9vh - 36px, 64px) 24px;
  border: 1.5px dashed var(--line-strong);
  border-radius: 16px;
  background: var(--panel);
  text-align: center;
}

.badge {
  display: grid;
  place-items: center;
  width: 48px;
  height: 48px;
  border-radius: 14px;
  background: var(--accent-soft);
  color: var(--accent-text);
}

.title {
  margin: 12px 0 6px;
  font-size: 24px;
  letter-spacing: -0.02em;
}

.drop p {
  max-width: 600px;
  margin-bottom: 18px;
  font-size: 14px;
  text-wrap: balance;
}

.heading {
  height: 36px;
}

.link {
  margin-right: -10px;
  color: var(--accent-text);
}

.samples {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 14px;
}

.sample {
  display: flex;
  flex-direction: column;
  width: 100%;
  height: 100%;
  overflow: hidden;
  border-radius: var(--radius-large);
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--line);
  transition: box-shadow 0.15s;
}

.sample:hover {
  box-shadow:
    0 0 0 1.5px var(--accent),
    var(--shadow);
}

.thumbnail {
  width: 100%;
  height: auto;
  border-radius: 0;
  aspect-ratio: 16 / 10;
}

.name {
  padding: 10px 12px 1px;
  font-weight: 600;
}

.sample .hint {
  padding: 0 12px 12px;
}
</style>
