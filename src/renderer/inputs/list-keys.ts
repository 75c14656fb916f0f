import { useView } from '../state/view'
import { deleteItems, renameItem } from './item-actions'
import { useSelection } from './selection'

const PAGE_ROWS = 10
const STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -PAGE_ROWS,
  PageDown: PAGE_ROWS,
  Home: -Infinity,
  End: Infinity,
}

/** What a key does in the list of inputs, as in a file manager. */
export function actionFor(event: KeyboardEvent, writable: boolean): (() => unknown) | undefined {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event
  const [selection, { item }] = [useSelection(), useView()]
  const { all } = selection
  if (!item || altKey) return undefined
  if (key === 'Delete' || (key === 'Backspace' && metaKey))
    return writable && !event.repeat ? () => deleteItems(selection.items) : undefined
  if (ctrlKey || metaKey) return key.toLowerCase() === 'a' ? () => selection.selectAll() : undefined
  if (key === 'Escape') return () => selection.selectAll(false)
  if (key === 'F2') return writable ? () => renameItem(item) : undefined
  if (!Object.hasOwn(STEPS, key)) return undefined
  const next = all[Math.min(Math.max(all.indexOf(item) + STEPS[key], 0), all.length - 1)]
  return () => (shiftKey ? selection.extendTo(next) : selection.select([next.id]))
}
