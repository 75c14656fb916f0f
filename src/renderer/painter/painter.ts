import { createBirpc } from 'birpc'
import type { Painter } from './painter.worker'

const worker = new Worker(new URL('./painter.worker.ts', import.meta.url), { type: 'module' })

/** Does all work that visits every pixel, away from the window's thread. */
export const painter = createBirpc<Painter>(
  {},
  {
    post: (message) => worker.postMessage(message),
    on: (receive) => worker.addEventListener('message', ({ data }) => receive(data)),
    timeout: -1,
  },
)
