import { useActiveElement, useEventListener } from '@vueuse/core'
import { computed, watch } from 'vue'
import { COMMANDS, type Command } from '../../workspace/client/commands'
import { api, connection } from '../connection'
import { useDialogs } from '../state/dialogs'
import { useEnvironment } from '../state/environment'
import { canPerform, perform } from './commands'
import { commandFor, WINDOW_COMMANDS, type AnyCommand } from './shortcuts'

const TEXT_FIELD = 'input:not([type=radio], [type=checkbox], [type=range])'

/** Listens to the keyboard and to the desktop's menu, and tells the menu which commands apply. */
export function useCommandSources(): void {
  const environment = useEnvironment()
  const dialogs = useDialogs()

  function applies(command: AnyCommand): boolean {
    const focus = document.activeElement
    if (dialogs.waiting.length) return false
    if (command in WINDOW_COMMANDS) return !focus?.closest(`${TEXT_FIELD}, select, [role=menu]`)
    return !((command === 'undo' || command === 'redo') && focus?.matches(TEXT_FIELD))
  }

  function carryOut(command: AnyCommand): void {
    // A setting that is still being typed belongs to the run.
    if (command === 'run' && document.activeElement?.matches(TEXT_FIELD))
      document.activeElement.dispatchEvent(new Event('change'))
    void perform(command)
  }

  useEventListener('keydown', (event) => {
    const command = commandFor(event)
    if (!command || !applies(command) || (environment.desktop && !(command in WINDOW_COMMANDS))) return
    event.preventDefault()
    if (!event.repeat || !['run', 'continue'].includes(command)) carryOut(command)
  })
  connection.on('command', (command) => applies(command) && carryOut(command))

  const focused = useActiveElement({ triggerOnRemoval: true })
  const offered = computed(() =>
    (Object.keys(COMMANDS) as Command[]).filter((command) => {
      // The menu hands these two to a text field, even in a dialog.
      if ((command === 'undo' || command === 'redo') && focused.value?.matches(TEXT_FIELD)) return true
      return dialogs.waiting.length === 0 && canPerform(command)
    }),
  )
  watch(
    () => environment.desktop && offered.value.join(),
    (key) => key !== false && api.enableCommands(offered.value),
    { immediate: true },
  )
}
