import { COMMANDS, type Command, type CommandDescription } from '../../workspace/client/commands'
import { useEnvironment } from '../state/environment'

/** Keys that the native menu has no entry for. Those without a modifier rest while text is being typed. */
export const WINDOW_COMMANDS = {
  'previous-layer': { label: 'Previous Layer', shortcut: '[' },
  'next-layer': { label: 'Next Layer', shortcut: ']' },
  'previous-input': { label: 'Previous Input', shortcut: 'P' },
  'next-input': { label: 'Next Input', shortcut: 'N' },
  'newer-run': { label: 'Newer Run', shortcut: 'K' },
  'older-run': { label: 'Older Run', shortcut: 'J' },
  compare: { label: 'Next Way of Comparing', shortcut: 'C' },
  ruler: { label: 'Measure', shortcut: 'M' },
  brush: { label: 'Mask Brush', shortcut: 'B' },
  eraser: { label: 'Mask Eraser', shortcut: 'E' },
} as const satisfies Record<string, CommandDescription>

export type AnyCommand = Command | keyof typeof WINDOW_COMMANDS
export const ALL_COMMANDS: Record<AnyCommand, CommandDescription> = { ...COMMANDS, ...WINDOW_COMMANDS }

/** A browser keeps these for itself. */
const RESERVED = ['CmdOrCtrl+N']

function acceleratorOf(command: AnyCommand): string | undefined {
  const { shortcut } = ALL_COMMANDS[command]
  return shortcut && (useEnvironment().desktop || !RESERVED.includes(shortcut)) ? shortcut : undefined
}

/** As this system writes it. */
export function shortcutOf(command: AnyCommand): string | undefined {
  const accelerator = acceleratorOf(command)
  if (!navigator.userAgent.includes('Mac')) return accelerator?.replace('CmdOrCtrl', 'Ctrl')
  return accelerator?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧').replace('Enter', '↩')
}

export function commandFor({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): AnyCommand | undefined {
  // On many keyboards a sign or a digit needs Shift or AltGr, so those count only with letters and named keys.
  const isSign = key.length === 1 && key.toLowerCase() === key.toUpperCase()
  if (altKey && !isSign) return undefined
  const name = key === '+' ? '=' : key.length === 1 ? key.toUpperCase() : key
  const pressed = `${(ctrlKey && !altKey) || metaKey ? 'CmdOrCtrl+' : ''}${shiftKey && !isSign ? 'Shift+' : ''}${name}`
  return (Object.keys(ALL_COMMANDS) as AnyCommand[]).find((command) => acceleratorOf(command) === pressed)
}
