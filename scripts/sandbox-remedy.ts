import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'

const PROBE_LIMIT_MS = 30_000

/**
 * What to do if Chromium's sandbox is what stops this Electron. Ubuntu 24.04 denies user namespaces to programs that
 * have no AppArmor profile, and the helper that works without them must be set up by root.
 */
export function sandboxRemedy(binary: string, env: NodeJS.ProcessEnv): string | undefined {
  // The sandbox starts before the version is printed.
  const { stderr } = spawnSync(binary, ['--version'], { encoding: 'utf8', env, timeout: PROBE_LIMIT_MS })
  if (!/SUID sandbox helper|No usable sandbox|failed to execvp/.test(stderr ?? '')) return undefined
  const problem = "This system keeps Chromium's sandbox from starting."
  const helper = join(dirname(binary), 'chrome-sandbox')
  if (/\s/.test(helper))
    return `${problem} Its helper cannot run from a path with spaces: move the clone, and start again.`
  const quoted = `'${helper.replaceAll("'", "'\\''")}'`
  return `${problem} To open the app with the sandbox on, give this once, and start again:

    sudo chown root:root ${quoted} && sudo chmod 4755 ${quoted}
`
}
