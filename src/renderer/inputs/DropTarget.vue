<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ImagePlus } from 'lucide-vue-next'
import { ref } from 'vue'
import { useImports } from './imports'
import { sourcesOf } from './sources'

const imports = useImports()
/** Entering a child comes before leaving its parent, so the two are counted. */
const depth = ref(0)
const holdsFiles = (transfer: DataTransfer | null): transfer is DataTransfer =>
  Boolean(transfer?.types.includes('Files'))

function take(event: Event, transfer: DataTransfer | null): Promise<void> | undefined {
  depth.value = 0
  if (!holdsFiles(transfer)) return undefined
  event.preventDefault()
  return imports.add(sourcesOf(transfer))
}

useEventListener('dragenter', ({ dataTransfer }) => holdsFiles(dataTransfer) && depth.value++)
useEventListener('dragleave', () => (depth.value = Math.max(0, depth.value - 1)))
useEventListener('dragover', (event) => holdsFiles(event.dataTransfer) && event.preventDefault())
useEventListener('drop', (event) => take(event, event.dataTransfer))
useEventListener('paste', (event) => take(event, event.clipboardData))
</script>

<template>
  <div v-if="depth" class="veil">
    <div class="frame">
      <ImagePlus :size="36" :stroke-width="1.5" aria-hidden="true" />
      <p class="title">Drop to add</p>
      <p>Pairs, images and folders, with any truth, mask or calibration</p>
    </div>
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  inset: 0;
  z-index: 40;
  padding: 16px;
  background: var(--accent-soft);
  color: var(--accent-text);
  pointer-events: none;
}

.frame {
  display: flex;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  height: 100%;
  border: 2px dashed var(--accent);
  border-radius: 16px;
}

.title {
  margin-top: 8px;
  font-size: 22px;
  font-weight: 600;
}
</style>
