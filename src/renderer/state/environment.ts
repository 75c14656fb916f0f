import { usePreferredDark } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, watchSyncEffect } from 'vue'
import type { Environment, Preferences } from '../../workspace/api'
import { api, connection } from '../connection'

/** Where the window runs, and its theme. */
export const useEnvironment = defineStore('environment', () => {
  const desktop = ref(false)
  const connected = ref(true)
  const theme = ref<Preferences['theme']>('system')
  const systemIsDark = usePreferredDark()
  const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'))

  async function load(): Promise<Environment> {
    const environment = await api.getEnvironment()
    desktop.value = environment.desktop
    theme.value = environment.preferences.theme
    return environment
  }

  function setTheme(chosen: Preferences['theme']): Promise<void> {
    theme.value = chosen
    return api.setPreferences({ theme: chosen })
  }

  watchSyncEffect(() => (document.documentElement.dataset.theme = dark.value ? 'dark' : 'light'))
  connection.on('connection', (state) => (connected.value = state === 'restored'))
  return { desktop, connected, theme, dark, load, setTheme }
})
