import type { Events } from '../../workspace/api'
import { decode } from '../../workspace/client/codec'

/** The first message to this worker is the socket's address, and the others are bytes to send. */
export type FromSocket = { readonly message: unknown } | { readonly state: Events['connection'] }

const RETRY_MILLISECONDS = 1000

let socket: WebSocket
let state: Events['connection'] | undefined

function tell(news: FromSocket, transfer: ArrayBuffer[] = []): void {
  postMessage(news, { transfer })
}

function become(next: Events['connection']): void {
  if (state !== next) tell({ state: (state = next) })
}

function open(address: string): void {
  socket = Object.assign(new WebSocket(address), { binaryType: 'arraybuffer' })
  socket.onopen = () => become('restored')
  socket.onmessage = ({ data }) => {
    const buffers: ArrayBuffer[] = []
    tell({ message: decode(new Uint8Array(data), buffers) }, buffers)
  }
  socket.onclose = () => {
    become('lost')
    setTimeout(() => open(address), RETRY_MILLISECONDS)
  }
}

addEventListener('message', ({ data }) => {
  if (typeof data === 'string') open(data)
  else if (socket.readyState === socket.OPEN) socket.send(data)
})
