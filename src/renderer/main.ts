import '@fontsource-variable/inter/wght.css'
import './styles/tokens.css'
import './styles/base.css'
import './styles/patterns.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { connection, openConnection } from './connection'
import { useImports } from './inputs/imports'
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
  // The desktop hands over what the app was opened with after the first call, and that must follow the last project.
  connection.on('open', async (what) => {
    await resumed
    await ('project' in what ? useProjects().open(what.project) : useImports().add(what.sources))
  })
  const resumed = useEnvironment()
    .load()
    .then(({ lastProject }) => useProjects().resume(lastProject).catch(report))
  await resumed
  app.mount('#app')
}

start().catch((error) => createApp(StartFailure, { message: messageOf(error) }).mount('#app'))
