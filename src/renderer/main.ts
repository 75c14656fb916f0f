import '@fontsource-variable/inter/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/patterns.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { openConnection } from './connection'
import StartFailure from './shell/StartFailure.vue'
import { useEnvironment } from './state/environment'
import { messageOf, useNotices } from './state/notices'
import { useProjects } from './state/projects'

async function start(): Promise<void> {
  await openConnection()
  const app = createApp(App).use(createPinia())
  // Every refusal that nothing shows in place ends up here, so that actions need no handlers of their own.
  const { report } = useNotices()
  app.config.errorHandler = report
  addEventListener('unhandledrejection', (event) => report(event.reason))
  const { lastProject } = await useEnvironment().load()
  await useProjects().resume(lastProject).catch(report)
  app.mount('#app')
}

start().catch((error) => createApp(StartFailure, { message: messageOf(error) }).mount('#app'))
