// On Linux each suite has an X server of its own, so that real keys and the clipboard reach no other window.
import { execFile, spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, inject, vi } from 'vitest'
import { eventually } from '../../support/workbench'
import { PATIENCE } from '../../window/controls'

/** Keys, native dialogs and the clipboard are worked from outside the app, with X11's tools. */
export const HAS_X11 = process.platform === 'linux'

let display: string | undefined

/** The environment for a program on the suite's screen, with `home` as its home folder on Linux. */
export function environmentFor(home: string): Record<string, string> {
  // Without the session's bus and its folders, dialogs are GTK's own, and the user's settings are left alone.
  const foreign = /^(ELECTRON_RUN_AS_NODE|WAYLAND_DISPLAY|DBUS_SESSION_BUS_ADDRESS|XDG_.*)$/
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !foreign.test(name)))
  return { ...inherited, ...(display && { DISPLAY: display, HOME: home, LANGUAGE: 'en' }) } as Record<string, string>
}

async function onScreen(program: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(program, args, { env: { ...process.env, DISPLAY: display } })).stdout
}

/** A suite under real Electron. The set-up has said why, if it is skipped. */
export function describeUnderElectron(name: string, suite: () => void): void {
  describe.skipIf(!inject('electron'))(name, { timeout: 4 * PATIENCE }, () => {
    const programs: ChildProcess[] = []
    beforeAll(async () => {
      if (!HAS_X11) return
      const args = ['-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp', '-noreset']
      const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
      programs.push(server)
      display = `:${String(await once(server.stdout, 'data')).trim()}`
      programs.push(spawn('openbox', { env: { ...process.env, DISPLAY: display }, stdio: 'ignore' }))
      await eventually(() => onScreen('xdotool', 'get_num_desktops'))
    })
    afterAll(() => programs.forEach((program) => program.kill()))
    suite()
  })
}

export const press = (...keys: string[]) => onScreen('xdotool', 'key', ...keys)
export const readClipboard = () => onScreen('xclip', '-out', '-selection', 'clipboard')

const focusedTitle = async () => (await onScreen('xdotool', 'getwindowfocus', 'getwindowname')).trim()

/** Waits until the window with the keyboard has this title. */
export const focusOn = (title: RegExp) => eventually(async () => expect(await focusedTitle()).toMatch(title))

/** Types a path into the native file dialog of this title, and presses its button. */
export async function answerFileDialog(title: RegExp, path: string, button: 'Open' | 'Save'): Promise<void> {
  await focusOn(title)
  await press('ctrl+l', 'ctrl+a')
  await onScreen('xdotool', 'type', '--delay', '4', path)
  // GTK ignores the button until it has looked the path up.
  const accept = async () => {
    if (!title.test(await focusedTitle())) return
    await press(`alt+${button[0].toLowerCase()}`)
    throw new Error(`The dialog did not take ${path}.`)
  }
  await vi.waitFor(accept, { timeout: PATIENCE, interval: 300 })
}
