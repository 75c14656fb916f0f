import { createBirpc } from 'birpc'
import type { Api, Events } from '../api'
import { BRIDGE_NAME, type Bridge } from './bridge'
import { withError } from './errors'

export interface Connection {
  /** Its arguments must be plain data: Electron cannot copy a reactive proxy. */
  readonly api: Api
  /** Returns the function that stops listening. */
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void
  /** On the desktop, the path of a dropped file or folder. Without one, send the bytes. */
  pathOf(file: File): string | undefined
}

/** How the workspace sends an event. */
export interface Listener {
  emit<Name extends keyof Events>(name: Name, payload: Events[Name]): void
}

export interface Transport {
  post(message: unknown): void
  listen(listener: (message: unknown) => void, onChange: (state: Events['connection']) => void): void
}

export const LOST = 'The connection to the workbench was lost. Is `tmcm serve` still running?'

/** Undefined in a browser, which has no preload script. */
export function connectByBridge(): Connection | undefined {
  const bridge = (globalThis as { [BRIDGE_NAME]?: Bridge })[BRIDGE_NAME]
  return bridge && { ...connectOver(bridge), pathOf: (file) => bridge.pathOf(file) || undefined }
}

export function connectOver(transport: Transport): Connection {
  const events = new EventTarget()
  const emit: Listener['emit'] = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }))
  const rpc = createBirpc<Api, Listener>(
    { emit },
    {
      post: (message) => transport.post(message),
      on: (receive) =>
        transport.listen(receive, (state) => {
          if (state === 'lost') rpc.$rejectPendingCalls(({ reject }) => reject(new Error(LOST)))
          emit('connection', state)
        }),
      deserialize: withError,
      timeout: -1,
    },
  )
  return {
    api: rpc as Api,
    on(name, listener) {
      const handle = (event: Event): void => listener((event as CustomEvent).detail)
      events.addEventListener(name, handle)
      return () => events.removeEventListener(name, handle)
    },
    pathOf: () => undefined,
  }
}
