import { once } from 'node:events'
import type { Command } from 'commander'
import { startServer } from '../../server/server'
import { PROJECTS_FOLDER_NAME } from '../../workspace/host'
import { numberArgument } from '../arguments'
import { buildFolder } from '../build-folder'
import { interruptSignal } from '../interrupt'
import { printLines } from '../output'

export function define(command: Command): void {
  command
    .option(
      '--port <n>',
      'the port on 127.0.0.1; any free one unless given',
      numberArgument({ min: 0, max: 65535, integer: true }),
    )
    .option(
      '--projects <folder>',
      `where the projects are kept; "${PROJECTS_FOLDER_NAME}" in your documents unless given`,
    )
    .action(async ({ port, projects }: { port?: number; projects?: string }) => {
      const interrupted = once(interruptSignal(), 'abort')
      const server = await startServer({ buildFolder: buildFolder(), port, projectsFolder: projects })
      console.error(`Projects are kept in ${server.projectsFolder}. Ctrl-C stops the server. Open this address:`)
      printLines([server.url])
      await interrupted
      await server.close()
    })
}
