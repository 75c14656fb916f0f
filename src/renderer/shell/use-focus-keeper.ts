import { useEventListener, useMutationObserver } from '@vueuse/core'

const PASSING = '[role=menu], [role=dialog]'
const CURRENT = '[aria-current=true]'
/** Not a strip of tabs, where the focus would choose one. */
const FOCUSABLE = ':is(button, input, select, [tabindex]):not(:disabled, [tabindex="-1"], [role=tab], [role=tablist])'

/**
 * When the element that has the focus goes, as a menu, a dialog or a deleted row does, the focus returns to the last
 * control before it. If that has gone too, it goes to what is current, or else first, in the nearest part that is left.
 */
export function useFocusKeeper(): void {
  let focused: Element | undefined
  /** The last control outside menus and dialogs, and then its ancestors. */
  let trail: HTMLElement[] = []

  useEventListener('focusin', (event) => {
    focused = event.target as Element
    if (!focused.closest(PASSING)) trail = event.composedPath().filter((step) => step instanceof HTMLElement)
  })
  // A click on nothing takes the focus away on purpose.
  useEventListener('pointerdown', ({ target }) => (target as Element).closest(PASSING) || (focused = undefined))

  function restore(): void {
    if (!focused || focused.isConnected || document.activeElement !== document.body) return
    if (document.querySelector(PASSING)) return
    const [last, ...around] = trail
    const home = around.find((part) => part.isConnected && part.querySelector(FOCUSABLE))
    const next = last?.isConnected
      ? last
      : (home?.querySelector<HTMLElement>(CURRENT) ?? home?.querySelector<HTMLElement>(FOCUSABLE))
    next?.focus({ preventScroll: true })
  }

  useMutationObserver(document.body, restore, { childList: true, subtree: true })
}
