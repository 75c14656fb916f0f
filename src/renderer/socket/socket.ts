import { encode } from '../../workspace/client/codec'
import { LOST, type Transport } from '../../workspace/client/connect'
import type { FromSocket } from './socket.worker'

/**
 * Connects to the server that sent the page. The socket lives in a worker: a browser puts a large message together in
 * one task, which for a picture of two megapixels would hold up the window for over 100 ms.
 */
export async function openSocket(): Promise<Transport> {
  const worker = new Worker(new URL('./socket.worker.ts', import.meta.url), { type: 'module' })
  const onNews = (listener: (news: FromSocket) => void): void =>
    worker.addEventListener('message', ({ data }) => listener(data))
  let isOpen = false
  onNews((news) => 'state' in news && (isOpen = news.state === 'restored'))
  worker.postMessage(new URL('socket', location.href).href.replace(/^http/, 'ws'))
  await new Promise((resolve) => (worker.onmessage = worker.onerror = resolve))
  if (!isOpen) throw new Error(LOST)

  return {
    post(message) {
      if (!isOpen) throw new Error(LOST)
      const bytes = encode(message)
      worker.postMessage(bytes, [bytes.buffer])
    },
    listen: (listener, onChange) => onNews((news) => ('state' in news ? onChange(news.state) : listener(news.message))),
  }
}
