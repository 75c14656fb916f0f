import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { buildDir } from './paths'

export const cli = join(buildDir, 'main/cli.js')

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'tmcm-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Starts a program, which is killed if it outlives the test. `ended` gives its status and all that it printed. */
export function launch(program: string, args: string[], options = {}) {
  const child = spawn(program, args, options)
  onTestFinished(() => void child.kill(options.killSignal ?? 'SIGKILL'))
  const output = { stdout: '', stderr: '' }
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text))
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) }
}

/** On Windows, `kill` ends a process whatever the signal, so there the command raises the event itself. */
const HAS_SIGNALS = process.platform !== 'win32'
const CTRL_C_FROM_STDIN = `process.stdin.once('data', () => process.emit('SIGINT', 'SIGINT')).unref()`

/** Starts the built command as if in a terminal, where it shows its progress and can be interrupted. */
export function launchInTerminal(...args: string[]) {
  const script = `process.stderr.isTTY = true; ${HAS_SIGNALS ? '' : CTRL_C_FROM_STDIN}`
  const launched = launch(process.execPath, ['--import', `data:text/javascript,${script}`, cli, ...args], { env: {} })
  return {
    ...launched,
    pressCtrlC: () => (HAS_SIGNALS ? launched.child.kill('SIGINT') : launched.child.stdin.write('.')),
  }
}

/** Runs the built command. */
export const tmcm = (...args: string[]) => launch(process.execPath, [cli, ...args]).ended

export async function succeed(...args: string[]) {
  const result = await tmcm(...args)
  expect(result.status, result.stderr).toBe(0)
  return result
}

/** The command must end with status 2 and one line, which is returned. */
export async function refusal(...args: string[]) {
  const { status, stdout, stderr } = await tmcm(...args)
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/^tmcm: .+\n$/) })
  return stderr
}

export const recordIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'))
