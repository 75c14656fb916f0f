import { createBirpc } from 'birpc'
import * as z from 'zod'
import type { Api } from './api'
import { checkCall } from './calls'
import type { Listener } from './client/connect'
import { plainError } from './client/errors'
import { messageOf } from './projects/disk'
import type { Workspace } from './workspace'

const request = z.object({ t: z.literal('q'), i: z.string().max(64), m: z.string().max(64), a: z.array(z.unknown()) })

export interface Endpoint extends Listener {
  /** Takes whatever the page sent. What is not a call is dropped. */
  receive(message: unknown): void
  close(): void
}

/** The workspace's end of one page's connection. Both transports come through here, so no call goes unchecked. */
export function openEndpoint(workspace: Workspace, post: (message: unknown) => void): Endpoint {
  let deliver: (message: unknown) => void

  async function call(name: string, given: unknown[]): Promise<unknown> {
    try {
      const checked = checkCall(name, given)
      return await (workspace.api[name as keyof Api] as (...values: unknown[]) => unknown)(...checked)
    } catch (error) {
      throw { ...plainError(error), message: messageOf(error) }
    }
  }

  const page = createBirpc<Listener>(
    {},
    {
      post,
      on: (listener) => (deliver = listener),
      resolver:
        (name) =>
        (...given) =>
          call(name, given),
      eventNames: ['emit'],
      // A page may close at any moment, and then has no use for its answers.
      onGeneralError: () => true,
    },
  )
  const emit: Listener['emit'] = (name, payload) => void page.$callEvent('emit', name, payload).catch(() => undefined)
  const unsubscribe = workspace.subscribe({ emit })
  return {
    emit,
    receive(message) {
      const parsed = request.safeParse(message)
      if (parsed.success) deliver(parsed.data)
    },
    close: unsubscribe,
  }
}
