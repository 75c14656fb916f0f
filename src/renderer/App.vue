<script setup lang="ts">
import { useTitle } from '@vueuse/core'
import { computed } from 'vue'
import DropTarget from './inputs/DropTarget.vue'
import WelcomeScreen from './projects/WelcomeScreen.vue'
import NoticeStack from './shell/NoticeStack.vue'
import TitleBar from './shell/TitleBar.vue'
import { useCommandSources } from './shell/use-command-sources'
import { useFocusKeeper } from './shell/use-focus-keeper'
import WorkbenchLayout from './shell/WorkbenchLayout.vue'
import { useDialogs } from './state/dialogs'
import { useEnvironment } from './state/environment'
import { useProjects } from './state/projects'
import { useView } from './state/view'
import AppNotice from './ui/AppNotice.vue'

const environment = useEnvironment()
const projects = useProjects()
const view = useView()
const dialogs = useDialogs()
const dialog = computed(() => dialogs.waiting.at(0))

useTitle(() => [projects.current?.name, 'TMCM Workbench'].filter(Boolean).join(' – '))
useCommandSources()
useFocusKeeper()
</script>

<template>
  <div class="app">
    <TitleBar />
    <AppNotice v-if="!environment.connected" tone="danger" class="banner">
      The connection is lost. Every finished run is saved. If the server was started again, open its new address.
    </AppNotice>
    <AppNotice v-else-if="projects.current?.readOnly" tone="warning" class="banner">
      {{ projects.current.readOnly }}
      <button type="button" class="again" @click="projects.open(projects.id)">Try again</button>
    </AppNotice>
    <WorkbenchLayout v-if="view.item" :key="projects.id" :item="view.item" />
    <WelcomeScreen v-else />
    <component
      :is="dialog.component"
      v-if="dialog"
      :key="dialog.id"
      v-bind="dialog.props"
      @close="dialogs.close(dialog.id)"
    />
    <NoticeStack />
    <DropTarget />
  </div>
</template>

<style scoped>
.app {
  display: flex;
  flex-direction: column;
  height: 100%;
}

.app .banner {
  padding-left: 17px;
  border-radius: 0;
}

.again {
  margin-left: 6px;
  font-weight: 600;
  text-decoration: underline;
}
</style>
