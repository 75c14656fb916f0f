import { createBirpc } from 'birpc'
import type { Api, Events } from '../api'
import { BRIDGE_NAME, type Bridge } from './bridge'
import { decode, encode } from './codec'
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

interface Transport {
  post(message: unknown): void
  listen(listener: (message: unknown) => void, onChange: (state: Events['connection']) => void): void
}

const RETRY_MILLISECONDS = 1000
const LOST = 'The connection to the workbench was lost. Is `tmcm serve` still running?'

/** Connects through the preload script's bridge where there is one, and otherwise to the server that sent the page. */
export async function connect(): Promise<Connection> {
  const bridge = (globalThis as { [BRIDGE_NAME]?: Bridge })[BRIDGE_NAME]
  if (bridge) return { ...connectOver(bridge), pathOf: (file) => bridge.pathOf(file) || undefined }
  const address = new URL('socket', location.href).href.replace(/^http/, 'ws')
  return connectOver(await socketTransport(() => new WebSocket(address)))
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

async function socketTransport(create: () => WebSocket): Promise<Transport> {
  const open = (): Promise<WebSocket> =>
    new Promise((resolve, reject) => {
      const opening = Object.assign(create(), { binaryType: 'arraybuffer' })
      opening.onopen = () => resolve(opening)
      opening.onclose = () => reject(new Error(LOST))
    })
  let socket = await open()
  return {
    post(message) {
      if (socket.readyState !== socket.OPEN) throw new Error(LOST)
      socket.send(encode(message))
    },
    listen(listener, onChange) {
      function attach(): void {
        socket.onmessage = ({ data }) => listener(decode(new Uint8Array(data)))
        socket.onclose = () => {
          onChange('lost')
          retry()
        }
      }
      function restore(opened: WebSocket): void {
        socket = opened
        attach()
        onChange('restored')
      }
      function retry(): void {
        setTimeout(() => open().then(restore, retry), RETRY_MILLISECONDS)
      }
      attach()
    },
  }
}
