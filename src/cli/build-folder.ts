import { realpathSync } from 'node:fs'
import { join } from 'node:path'

/** The folder that holds `main/cli.js`, which an installed command is a link to. */
export function buildFolder(): string {
  return join(realpathSync(process.argv[1]), '../..')
}
